// What can still be said when no cause is named.
import { counted, grouped, percent } from "../../text/words.js";
import type { Judged } from "../checks/judge.js";
import { rowNoun } from "../model/names.js";
import type { Clue } from "../model/report.js";
import { isWhole, outcomeCount } from "../model/shape.js";
import { repeatPattern } from "../tally/repeat-pattern.js";
import { countDescents } from "../tally/row-counters.js";
import { tallyRows } from "../tally/tallier.js";
import type { Tally } from "../tally/tally.js";
import { keptCount, keptWhere, lookShuffled, rejectionsOf } from "./rows.js";
import { SMALL_PART } from "./seeding/pool.js";

/** The tests that ignore the order of a draw. They have seen all of the rows, not only the kept ones. */
const TESTS_OF_ITEMS: string[] = [
  "inclusion",
  "inclusion-cell",
  "pairs",
  "neighbours",
  "relative-overlap",
  "fresh-start",
];

export const ORDER_ONLY: Clue = {
  summary: "No bias was found in which items are drawn, only in the order in which they come out.",
  fix: "If the order does not matter, audit with --unordered (in code, unordered: true). If it does, shuffle the items after drawing them.",
};

/** Whether these are ordered draws that would pass with their order ignored, at every size. */
export function isFairButForOrder(tallies: readonly Tally[], rejected: readonly Judged[]): boolean {
  const draws = tallies.filter(({ shape }) => shape.width > 1 && shape.width < shape.size && !shape.unordered);
  const isOfItems = ({ id, size }: Judged): boolean =>
    TESTS_OF_ITEMS.includes(id) && draws.some(({ shape }) => shape.size === size);
  return (
    draws.length > 0 &&
    !rejected.some(isOfItems) &&
    draws.every(({ shape, kept }) => rejectionsOf(tallyRows({ ...shape, unordered: true }, kept)).length === 0)
  );
}

/** Which items are drawn shows too little of an algorithm: a reservoir and a swap loop can favour the same ones. */
export const onlyResembles = ({ summary, fix }: Clue): Clue => ({
  summary: `Without their order, draws cannot show the cause. The items are favoured as they would be by this fault, among others. ${summary}`,
  fix: `If the code is of that kind: ${fix}`,
});

/** Some rows are in the original order, and the others are fair. */
export function skippedShuffles(tally: Tally, tests: readonly Judged[]): Clue | null {
  if (!tests.some(({ id, rejected }) => id === "sorted-rows" && rejected)) return null;
  const { shape, kept } = tally;
  const others = tallyRows(
    shape,
    keptWhere(tally, (row) => countDescents(kept, row * shape.width, shape.width) > 0),
  );
  if (others.samples === keptCount(tally) || rejectionsOf(others).length > 0) return null;
  return {
    summary: `In about ${percent(1 - others.samples / keptCount(tally))} of ${rowNoun(shape)}s the items are in their original order. No bias was found in the others.`,
    fix: "Look for a path on which the shuffle is skipped, or its result is dropped or sorted again.",
  };
}

export function fewOrders(tally: Tally): Clue | null {
  // Any strong bias leaves few different draws.
  if (!isWhole(tally.shape)) return null;
  const { firsts, rows, repeats } = repeatPattern(tally);
  if (repeats < rows / 2 || rows - repeats > SMALL_PART * outcomeCount(tally.shape)) return null;
  const seen = `Only ${counted(rows - repeats, "different result")} came up in ${grouped(rows)}`;
  const different = keptWhere(tally, (row) => firsts[row] === row);
  return lookShuffled(tally.shape, different)
    ? {
        summary: `${seen}, though each on its own could pass for shuffled.`,
        fix: "Look for a seed that takes few values, and for results that are kept and reused.",
      }
    : {
        summary: `${seen}, and each on its own is patterned, which a short seed alone would not cause.`,
        fix: "Look for one random number that serves several steps, and for steps that are not random at all.",
      };
}
