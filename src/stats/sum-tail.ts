import { type CountLaw, sum } from "./count-law.js";
import { normalUpper } from "./gamma-tails.js";

/** Sums with at most this many possible values are convolved exactly. */
const EXACT_UP_TO = 600;

/** The two-sided p-value of `total`, as the sum of `terms` independent values from `law`. */
export function sumTwoSided(law: CountLaw, terms: number, total: number): number {
  const belowMost = terms * (law.least + law.chances.length - 1) - total;
  const tail =
    total >= terms * law.mean ? sumAtLeast(law, terms, total) : atLeast(law.chances.toReversed(), terms, belowMost);
  return Math.min(1, 2 * tail);
}

/** The chance that such a sum is `total` or more. */
export const sumAtLeast = (law: CountLaw, terms: number, total: number): number =>
  atLeast(law.chances, terms, total - terms * law.least);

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

/** The tilt whose mean is the centre: by Newton's steps, or by halving the bracket where one would leave it. */
function centred(logChances: Float64Array, centre: number, untilted: Tilted): Tilted & { slope: number } {
  let [low, high, slope, tilted] = [0, 750, 0, untilted];
  for (let step = 0; step < 100 && !(tilted.mean ** 2 < 1e-24 * tilted.variance); step++) {
    if (tilted.mean > 0) high = slope;
    else low = slope;
    const next = slope - tilted.mean / tilted.variance;
    slope = next > low && next < high ? next : (low + high) / 2;
    tilted = tilt(logChances, centre, slope);
  }
  return { ...tilted, slope };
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
  const { slope, logScale, variance } = centred(logChances, centre, untilted);
  const root = Math.sqrt(-2 * terms * logScale);
  const scaledSlope = 2 * Math.sinh(slope / 2) * Math.sqrt(terms * variance);
  return normalUpper(root + Math.log(scaledSlope / root) / root);
}
