import { binomialAtLeast } from "../../stats/binomial-tails.js";
import { logFactorial } from "../../stats/log-gamma.js";
import { howOften, ofDeck, rowNoun } from "../model/names.js";
import { descents } from "../tally/row-counters.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import type { Check, CheckResult } from "./check.js";

/** The chance that a row of this width is in its original order; never rounded down to 0. */
export const sortedChance = (width: number): number => Math.max(1e-300, Math.exp(-logFactorial(width)));

/** Whether rows come out in the original order too often: a shuffle that is sometimes skipped hardly moves a mean. */
export const sortedRows: Check<Counts> = {
  id: "sorted-rows",
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const [sorted] = cellsOf(counts, descents) ?? [];
    if (sorted === undefined || shape.width < 3) return null;
    const chance = sortedChance(shape.width);
    return {
      statistic: sorted,
      pValue: binomialAtLeast(sorted, samples, chance),
      finding: (names) =>
        `${ofDeck(shape, names)} the result was in the original order ${howOften(sorted, samples, chance, rowNoun(shape))}.`,
    };
  },
};
