import { countEach, highest, isDistinct, range, sum } from "../counting.js";

/** The logarithm of the odds against chance that are taken for proof. */
const CONVINCING = 12;

/** The n for which the keys are one shuffle of n items after another, a few faults apart. */
export function periodOf(keys: string[]): number | undefined {
  const counts: number[] = [...countEach(keys).values()];
  const most: number = highest(counts, (count: number): number => count) ?? 0;
  const period: number = counts.filter((count: number): boolean => count >= most / 2).length;
  const blocks: number = Math.floor(keys.length / period);
  if (period < 2 || blocks < 2) return undefined;
  const valid: boolean[] = range(0, blocks).map((block: number): boolean =>
    isDistinct(keys.slice(block * period, (block + 1) * period)),
  );
  if (!valid.includes(false)) return most <= blocks + 1 && counts.length <= period + blocks / 2 ? period : undefined;
  // n independent picks from n items are all different with chance n! / n^n.
  const evidence: number = sum(range(1, period + 1).map((factor: number): number => Math.log(period / factor)));
  const count: number = valid.filter(Boolean).length;
  const isProved: boolean = (count >= 0.75 * blocks ? count : valid.indexOf(false)) * evidence > CONVINCING;
  return isProved && counts.length <= period + blocks / 2 ? period : undefined;
}
