import { formatCount, formatPercent } from "../numbers.js";
import type { Rejected } from "./chart.js";

export interface Furthest {
  /** What the chart draws one of for each count: "cell", "order", "bin". */
  noun: string;
  /** Such as "Card 2 lands in position 1". */
  event: string;
  deviation: number;
  /** How far chance alone goes in the same direction; 0 for exact chances. */
  noise: number;
}

/** "too often, by 35%", "too often, at 4.2 times the fair rate". */
function howOften(deviation: number): string {
  if (deviation <= -1) return "in none of the shuffles";
  if (deviation >= 1) return `too often, at ${formatCount(1 + deviation)} times the fair rate`;
  return `too ${deviation > 0 ? "often" : "rarely"}, by ${formatPercent(deviation)}`;
}

/**
 * A chart's sentence, from its furthest point. A page has dozens of charts, and one fair chart in 20 leaves its band;
 * so a slight excess is called bias only where the audit's own tests did.
 */
export function noiseReading({ noun, event, deviation, noise }: Furthest, rejected: Rejected): string {
  const finding = `${event} ${howOften(deviation)}`;
  if (noise === 0) return Math.abs(deviation) < 1e-12 ? `Every ${noun} is exactly fair.` : `${finding}.`;
  const reach = formatPercent(noise);
  if (Math.abs(deviation) <= noise) {
    return rejected
      ? `No ${noun} is beyond the ${reach} that noise can reach, but together they are not as chance would leave them.`
      : `Every ${noun} is within ${reach} of fair, which is no more than noise.`;
  }
  if (rejected === false && Math.abs(deviation) <= 2 * noise) {
    return `The furthest ${noun} is ${formatPercent(deviation)} from fair, past the usual noise of ${reach} but not enough to count as bias among so many tests.`;
  }
  return `${finding}; noise seldom passes ${reach}.`;
}
