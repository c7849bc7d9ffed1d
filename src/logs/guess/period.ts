import { countEach, isDistinct, range, sum } from "../counting.js";
import { readToken } from "../items/token.js";

/** Odds of 160,000 to 1. */
const PROOF = 12;
const LONGEST_DRAW = 100;

/**
 * The length of the rows, where items simply follow one another: they never repeat within a row, but do across the
 * cuts. That tells the hands of a deal from draws that merely avoid the one before. A line holds `unit` items.
 */
export function periodOf(cells: string[], unit: number): number | undefined {
  const keys = cells.map((cell) => readToken(cell).key);
  const counts = [...countEach(keys).values()];
  if (counts.length === keys.length) return undefined;
  const validity = (length: number, offset: number): boolean[] =>
    range(0, Math.min(500, Math.floor((keys.length - offset) / length))).map((row) =>
      isDistinct(keys.slice(offset + row * length, offset + (row + 1) * length)),
    );
  const clashes = (valid: boolean[]): number => valid.filter((isValid) => !isValid).length;
  const clashesAcross = (length: number): number =>
    clashes(validity(length, unit * Math.max(1, Math.floor(length / unit / 2))));

  const most = counts.reduce((top, count) => Math.max(top, count));
  const deck = counts.filter((count) => count >= most / 2).length;
  const decks = validity(deck, 0);
  if (
    deck > unit &&
    decks.length > 1 &&
    counts.length <= deck + decks.length / 2 &&
    (unit === 1 || clashesAcross(deck) >= (decks.length - 1) / 2)
  ) {
    // n independent picks from n items are all different with chance n! / n^n. A lost item shifts all the later rows.
    const evidence = sum(range(1, deck + 1).map((factor) => Math.log(deck / factor)));
    const proved = clashes(decks) <= decks.length / 4 ? decks.length - clashes(decks) : decks.indexOf(false);
    if (clashes(decks) === 0 || proved * evidence > PROOF) return deck;
  }
  // Draws that were sorted show where they end, even in a log too short for items to clash.
  const falls = range(1, Math.min(2_000, cells.length)).filter(
    (at) => !(readToken(cells[at]).value > readToken(cells[at - 1]).value),
  );
  if (unit === 1 && falls.length > 4 && falls[0] > 2 && falls.every((at) => at % falls[0] === 0)) return falls[0];
  return range(2, LONGEST_DRAW / unit + 1)
    .map((lines) => lines * unit)
    .findLast((length) => {
      // Most lengths fail on the first rows.
      if (range(0, 3).filter((row) => !isDistinct(keys.slice(row * length, (row + 1) * length))).length > 1)
        return false;
      const within = clashes(validity(length, 0));
      return within <= validity(length, 0).length / 20 && clashesAcross(length) > PROOF + 4 * within;
    });
}
