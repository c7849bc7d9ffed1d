import { sum } from "../../../stats/count-law.js";
import type { UnevenLaw } from "../../model/laws/law.js";
import type { LawSpec } from "../../model/laws/laws.js";
import { unevenLawOf } from "../../model/laws/laws.js";
import { scaledWeights } from "../../model/laws/weighted.js";
import type { Tally } from "../../tally/tally.js";
import type { CheckResult } from "../check.js";

/** Near 1 for faint faults in many rows, and far from it for gross ones in few. */
const POWERS = [0, 0.5, 0.8, 0.95, 1.05, 1.25, 1.7, 2.5];
const MOST_ITEMS_READ = 100_000;

/**
 * Whether the weights count for more or less than they should: the likelihood of the rows with the weights raised to
 * each power, over that under the law. The mean of these ratios is 1 under the law, so its inverse is a p-value, exactly.
 */
export function weightPower({ shape, kept }: Tally, spec: LawSpec): CheckResult {
  if (!spec.weights || new Set(spec.weights.filter(Boolean)).size < 2) return null;
  const { width } = shape;
  const scaled = [...scaledWeights(spec.weights)];
  const logLikelihood = (power: number): number => {
    // A weight that a power would round to 0 stays possible.
    const weights = scaled.map((weight) => weight && Math.max(weight ** power, Number.MIN_VALUE));
    const law = unevenLawOf({ id: spec.id, weights }) as UnevenLaw;
    let total = 0;
    for (let start = 0; start < Math.min(kept.length, MOST_ITEMS_READ); start += width) {
      total += law.logChance(kept.subarray(start, start + width), shape);
    }
    return total;
  };
  const fair = logLikelihood(1);
  const logRatios = POWERS.map((power) => logLikelihood(power) - fair);
  const likeliest = POWERS[logRatios.indexOf(Math.max(...logRatios))];
  return {
    statistic: likeliest,
    pValue: Math.min(1, POWERS.length / sum(logRatios.map(Math.exp))),
    finding: ({ noun }) =>
      `The heavier ${noun}s are favoured ${likeliest > 1 ? "more" : "less"} than their weights allow.`,
  };
}
