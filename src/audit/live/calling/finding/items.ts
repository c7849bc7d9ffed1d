// What a function that shuffles the numbers from 0 takes its items to be.
import type { KnownWarning } from "../../../model/warnings.js";
import { STRANGER } from "../caller.js";
import { implying, type Way } from "../way.js";
import { type Attempt, haveSameRows, resultsOf, validRows } from "./grade.js";
import type { Search } from "./search.js";

const FALSY_WARNING: KnownWarning = {
  id: "falsy-items",
  message:
    'It treats 0, "", false and null as missing, so it would not shuffle such items fairly. It was audited on others.',
};

/** A fair shuffle of 12 leaves its top card there this many times running once in 400 million. */
const CALLS_TO_TELL = 8;

function keepsTopCard(attempt: Attempt): boolean {
  const rows = validRows(attempt);
  return rows.length >= CALLS_TO_TELL && rows.every((row) => row[0] === 0);
}

const onTruthyItems = (way: Way): Way => ({
  ...implying(way, { otherDecks: false }),
  deck: "from-one",
  warnings: [...way.warnings, FALSY_WARNING],
});

/** For a function whose type rules out the 0 that it loses. */
export async function withoutFalsy(search: Search, attempt: Attempt): Promise<Attempt | null> {
  if (attempt.grade !== "faulty") return null;
  const truthy = await search.attempt(onTruthyItems(attempt.way));
  return truthy.grade === "shuffles" ? truthy : null;
}

export async function withItems(search: Search, found: Way): Promise<Way> {
  const holder = found.fitting?.holder ?? "argument";
  if (found.deck !== "indices" || holder === "length" || holder === "own") return found;
  const { size } = search.setupAt(found).shape;
  const fromOne = await search.attempt({ ...found, deck: "from-one" }, size);
  const givesPositions = resultsOf(fromOne).every((row) => row.length === size && row.includes(STRANGER));
  const fromZero = await search.attempt(found, size);
  if (haveSameRows(fromZero, fromOne)) return found;
  const names = await search.attempt({ ...found, deck: "names" }, size);
  if (
    givesPositions &&
    resultsOf(names).length > 0 &&
    resultsOf(names).every((row) => row.every((index) => index === STRANGER))
  ) {
    return implying(found, { otherDecks: false }, "It gives the new order as positions, and not as the items.");
  }
  // On the same draws, only the deck with 0 in it came out differently. Or, where draws cannot be repeated, 0 stays put.
  const mindsFalsy = haveSameRows(fromOne, names) || (keepsTopCard(fromZero) && !keepsTopCard(fromOne));
  const isRepeatable = haveSameRows(fromZero, await search.attempt(found, size));
  if (fromOne.grade !== "shuffles" || !mindsFalsy || !(isRepeatable || keepsTopCard(fromZero))) return found;
  return onTruthyItems(found);
}
