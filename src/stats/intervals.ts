import { binomialAtLeast, binomialAtMost } from "./binomial-tails.js";
import { bisect, bisectWhole } from "./bisect.js";

export type Interval = [low: number, high: number];

const Z_95 = 1.959964;

/** Wilson's 95% interval for a chance: cheap enough for every cell of a table. */
export function wilsonInterval(count: number, trials: number): Interval {
  if (trials === 0) return [0, 1];
  const z2 = Z_95 * Z_95;
  const centre = (count + z2 / 2) / (trials + z2);
  const reach = (Z_95 * Math.sqrt((count * (trials - count)) / trials + z2 / 4)) / (trials + z2);
  return [Math.max(0, centre - reach), Math.min(1, centre + reach)];
}

/** The Clopper-Pearson interval, which misses the true chance with probability at most `risk`. */
export function exactInterval(count: number, trials: number, risk: number): Interval {
  return [
    count === 0 ? 0 : bisect(0, 1, (chance) => binomialAtLeast(count, trials, chance) > risk / 2),
    bisect(0, 1, (chance) => binomialAtMost(count, trials, chance) < risk / 2),
  ];
}

/** The range that a binomial count leaves with probability at most `risk`. */
export function binomialBand(trials: number, chance: number, risk: number): Interval {
  return [
    bisectWhole(0, trials, (count) => binomialAtMost(count, trials, chance) > risk / 2),
    bisectWhole(0, trials, (count) => binomialAtLeast(count + 1, trials, chance) <= risk / 2),
  ];
}
