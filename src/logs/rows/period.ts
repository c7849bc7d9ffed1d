import { countEach, highest, isDistinct, range, sum } from "../counting.js";

/** The logarithm of the odds against chance that are taken for proof. */
const CONVINCING = 12;

/** The n for which the keys are one shuffle of n items after another, a few faults apart. */
export function periodOf(keys: string[]): number | undefined {
  const counts = [...countEach(keys).values()];
  const most = highest(counts, (count) => count) ?? 0;
  const period = counts.filter((count) => count >= most / 2).length;
  const blocks = Math.floor(keys.length / period);
  if (period < 2 || blocks < 2) return undefined;
  const valid = range(0, blocks).map((block) => isDistinct(keys.slice(block * period, (block + 1) * period)));
  if (!valid.includes(false)) return most <= blocks + 1 && counts.length <= period + blocks / 2 ? period : undefined;
  // n independent picks from n items are all different with chance n! / n^n.
  const evidence = sum(range(1, period + 1).map((factor) => Math.log(period / factor)));
  const count = valid.filter(Boolean).length;
  const isProved = (count >= 0.75 * blocks ? count : valid.indexOf(false)) * evidence > CONVINCING;
  return isProved && counts.length <= period + blocks / 2 ? period : undefined;
}
