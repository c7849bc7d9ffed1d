import { poissonAtLeast } from "../../stats/gamma-tails.js";
import { howOften, ofDeck, rowNoun } from "../model/names.js";
import { outcomeCount } from "../model/shape.js";
import { FINGERPRINT_BITS } from "../tally/fingerprints.js";
import { outcomes } from "../tally/outcome-counters.js";
import { expectedRepeats, repeatPattern } from "../tally/repeat-pattern.js";
import { cellsOf, type Tally } from "../tally/tally.js";
import { samplesForTable } from "./all-orders.js";
import { type Check, type CheckResult, needsSamples } from "./check.js";

/**
 * Whether the same row comes up too often. The number of repeats is a constant plus a sum of independent yes-or-no
 * events, so the Poisson tail is never too small.
 */
export const repeats: Check = {
  id: "repeats",
  run(tally: Tally): CheckResult {
    const { shape, samples } = tally;
    if (cellsOf(tally, outcomes) && samples >= samplesForTable(outcomeCount(shape))) return null;
    if (samples < 2) return needsSamples(2);
    const { rows, repeats: count } = repeatPattern(tally);
    const mean = expectedRepeats(rows, outcomeCount(shape)) + expectedRepeats(rows, 2 ** FINGERPRINT_BITS);
    return {
      statistic: count,
      pValue: poissonAtLeast(count, mean),
      finding: (names) =>
        `${ofDeck(shape, names)} an earlier result came up again ${howOften(count, rows, mean / rows, rowNoun(shape))}.`,
    };
  },
};
