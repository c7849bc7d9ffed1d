import { formatPercent } from "../numbers.js";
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

/** "35% too often", "4.2 times as often as it should". */
function howOften(deviation: number): string {
  if (deviation >= 1)
    return `${(1 + deviation).toLocaleString("en-US", { maximumFractionDigits: 1 })} times as often as it should`;
  return `${formatPercent(deviation)} too ${deviation > 0 ? "often" : "rarely"}`;
}

/**
 * A chart's sentence, from its furthest point. A page has dozens of charts, and one fair chart in 20 leaves its band;
 * so the sentence speaks of bias only where the audit's own tests did.
 */
export function noiseReading({ noun, event, deviation, noise }: Furthest, rejected: Rejected): string {
  const finding: string = `${event} ${howOften(deviation)}`;
  if (noise === 0) return Math.abs(deviation) < 1e-12 ? `Every ${noun} is exactly fair.` : `${finding}.`;
  const reach: string = formatPercent(noise);
  if (Math.abs(deviation) <= noise) {
    return rejected
      ? `No ${noun} is beyond the ${reach} that noise can reach, but together they are not as chance would leave them.`
      : `Every ${noun} is within the ${reach} of fair that noise can reach.`;
  }
  if (rejected === false) {
    return `The furthest ${noun} is ${formatPercent(deviation)} from fair, past the usual noise of ${reach} but not enough to count as bias among so many tests.`;
  }
  return `${finding}, where noise seldom passes ${reach}.`;
}
