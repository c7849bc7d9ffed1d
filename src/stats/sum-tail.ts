import { bisect } from "./bisect.js";
import { type CountLaw, sum } from "./count-law.js";
import { normalUpper } from "./gamma-tails.js";

/** Sums with at most this many possible values are convolved exactly. */
const EXACT_UP_TO = 600;

/** The two-sided p-value of `total`, as the sum of `terms` independent values from `law`. */
export function sumTwoSided(law: CountLaw, terms: number, total: number): number {
  const aboveLeast = total - terms * law.least;
  const tail =
    total >= terms * law.mean
      ? atLeast(law.chances, terms, aboveLeast)
      : atLeast(law.chances.toReversed(), terms, terms * (law.chances.length - 1) - aboveLeast);
  return Math.min(1, 2 * tail);
}

function atLeast(chances: Float64Array, terms: number, total: number): number {
  const most = terms * (chances.length - 1);
  if (total > most) return 0;
  if (terms === 1 || most <= EXACT_UP_TO) return sum(convolve(chances, terms).subarray(total));
  return saddlepointAtLeast(chances, terms, total);
}

function convolve(chances: Float64Array, terms: number): Float64Array {
  let result = chances;
  for (let term = 1; term < terms; term++) {
    const next = new Float64Array(result.length + chances.length - 1);
    for (let i = 0; i < result.length; i++) {
      for (let j = 0; j < chances.length; j++) next[i + j] += result[i] * chances[j];
    }
    result = next;
  }
  return result;
}

interface Tilted {
  logScale: number;
  mean: number;
  variance: number;
}

/** The law of (value − centre), reweighted by e^(slope · that). */
function tilt(logChances: Float64Array, centre: number, slope: number): Tilted {
  let peak = -Infinity;
  for (let i = 0; i < logChances.length; i++) peak = Math.max(peak, logChances[i] + slope * (i - centre));
  let [mass, first, second] = [0, 0, 0];
  for (let i = 0; i < logChances.length; i++) {
    const weight = Math.exp(logChances[i] + slope * (i - centre) - peak);
    mass += weight;
    first += weight * (i - centre);
    second += weight * (i - centre) ** 2;
  }
  return { logScale: peak + Math.log(mass), mean: first / mass, variance: second / mass - (first / mass) ** 2 };
}

/**
 * The saddlepoint tail in Barndorff-Nielsen's form, with the half-step correction for whole numbers. Unlike the normal
 * law, its relative error stays at a few percent far out in a skewed tail.
 */
function saddlepointAtLeast(chances: Float64Array, terms: number, total: number): number {
  const logChances = chances.map(Math.log);
  const centre = (total - 0.5) / terms;
  const untilted = tilt(logChances, centre, 0);
  const z = -untilted.mean * Math.sqrt(terms / untilted.variance);
  // The formula divides by zero at the mean, where the normal law does as well.
  if (z < 0.2) return normalUpper(z);
  const slope = bisect(0, 750, (candidate) => tilt(logChances, centre, candidate).mean > 0);
  const { logScale, variance } = tilt(logChances, centre, slope);
  const root = Math.sqrt(-2 * terms * logScale);
  const scaledSlope = 2 * Math.sinh(slope / 2) * Math.sqrt(terms * variance);
  return normalUpper(root + Math.log(scaledSlope / root) / root);
}
