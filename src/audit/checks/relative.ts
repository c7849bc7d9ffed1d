import type { Names } from "../model/names.js";
import type { Counts, Tally } from "../tally/tally.js";
import { type Check, type CheckResult, needsSamples } from "./check.js";

export const RELATIVE_PREFIX: string = "relative-";

export const relativeNames = ({ noun }: Names): Names => ({
  noun,
  item: (index) => `the ${noun} from position ${index + 1}`,
  short: (index) => `${index + 1}`,
});

/**
 * A check, run on each row with the row before as its original order. A poor shuffle of a deck that is never put back
 * in order looks fair in every other test.
 */
export const relative = (check: Check<Counts>): Check => ({
  id: RELATIVE_PREFIX + check.id,
  run(tally: Tally): CheckResult {
    if (!tally.relative) return null;
    if (tally.relative.samples === 0) return needsSamples(tally.samples + 1);
    const result = check.run(tally.relative);
    if (!result || "reason" in result) return result;
    return {
      ...result,
      isRelative: true,
      finding: (names) =>
        `Each shuffle resembles the one before. ${result.finding(relativeNames(names)).replaceAll("original", "previous")}`,
    };
  },
});
