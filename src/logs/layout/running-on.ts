import { countEach, highest, isDistinct, range, share, sum } from "../counting.js";
import { CARD_NAMES } from "../items/cards.js";
import { readToken } from "../items/token.js";
import { periodOf } from "../rows/period.js";

const MOST_HANDS = 26;
/** Independent draws would have shared an item in about this many of the groups. */
const EXPECTED_CLASHES = 15;

function keysOf(rows: string[][]): string[][] {
  return rows.map((cells) => cells.map((cell) => readToken(cell).key));
}

/** Shuffles of a few separate decks in turn never share an item either, but they never exchange one. */
function takeTurns(rows: string[][]): boolean {
  const sets = new Set(rows.map((keys) => keys.toSorted().join("\n")));
  return isDistinct([...sets].flatMap((set) => [...new Set(set.split("\n"))]));
}

/** Whether rows that look like draws are the lines of longer shuffles, or the log is a single row. */
export function areWrapped(rows: string[][], isWholeLog: boolean): boolean {
  if (rows.length <= 1) return isWholeLog;
  const keys = keysOf(rows).flat();
  const widest = highest(rows, (row) => row.length)?.length ?? 0;
  if ((periodOf(keys) ?? 0) > 1.2 * widest) return !takeTurns(keysOf(rows));
  if (!isWholeLog || keys.length < 10 || !isDistinct(keys)) return false;
  const seen = new Set(keys);
  const numbers = range(1, keys.length).map(String);
  return [CARD_NAMES, numbers].some((set) => set.every((key) => seen.has(key)));
}

/**
 * The items in a deal, if every so many rows are the hands of one. They never share a card, so taken for separate
 * draws they would seem to depend on each other.
 */
export function dealLength(rows: string[][]): number | undefined {
  const hands = keysOf(rows);
  const counts = [...countEach(hands.flat()).values()];
  const total = sum(counts);
  const clashChance = sum(counts.map((count) => count * (count - 1))) / total ** 2;
  const groups = (size: number, offset: number): string[][] =>
    range(0, Math.floor((hands.length - offset) / size)).map((group) =>
      hands.slice(offset + group * size, offset + (group + 1) * size).flat(),
    );
  if (takeTurns(hands) || share(groups(2, 0), isDistinct) === 0 || share(groups(2, 1), isDistinct) === 1)
    return undefined;
  for (const size of range(2, MOST_HANDS + 1).reverse()) {
    const deals = groups(size, 0);
    if (deals.length < 3 || share(deals, isDistinct) < 0.98) continue;
    const { length } = deals[0];
    const pairs = (length ** 2 * (1 - 1 / size)) / 2;
    const isRegular = share(deals, (deal) => deal.length === length) >= 0.98;
    if (isRegular && deals.length * -Math.expm1(-pairs * clashChance) >= EXPECTED_CLASHES && pairs * clashChance > 0.05)
      return length;
  }
  return undefined;
}
