import { exactInterval } from "../../stats/intervals.js";
import { beside } from "../../text/words.js";

export const CONFIDENCE_RISK: number = 0.05;

/** The interval is wide enough to hold for all of the `cells` at once, since this one was picked for being the worst. */
export function timesAsOften(
  { count, trials, chance }: { count: number; trials: number; chance: number },
  cells: number,
  /** Such as "it should". */
  asFair: string,
): string {
  const ratio = count / trials / chance;
  const [low, high] = exactInterval(count, trials, CONFIDENCE_RISK / cells).map((end) =>
    beside(end / chance, end / chance + ratio - 1),
  );
  return `${beside(ratio, 1)} times as often as ${asFair} (95% interval ${low} to ${high})`;
}
