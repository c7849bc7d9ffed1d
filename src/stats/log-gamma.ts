const HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);
/** From here up, five terms of Stirling's series are good to a double's precision. */
const SERIES_FROM = 15;

function stirlingSeries(x: number): number {
  const y = 1 / (x * x);
  return (1 / 12 - y * (1 / 360 - y * (1 / 1260 - y * (1 / 1680 - y / 1188)))) / x;
}

const stirlingApproximation = (x: number): number => (x + 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI;

/** log(x!), for any real x above -1. */
export function logFactorial(x: number): number {
  let product = 1;
  let shifted = x;
  while (shifted < SERIES_FROM) product *= ++shifted;
  return stirlingApproximation(shifted) + stirlingSeries(shifted) - Math.log(product);
}

export const logChoose = (n: number, k: number): number =>
  k < 0 || k > n ? -Infinity : logFactorial(n) - logFactorial(k) - logFactorial(n - k);

/** count·log(count/mean) − count + mean, without the cancellation that this has when the two are close. */
export function halfDeviance(count: number, mean: number): number {
  if (count === 0) return mean;
  const gap = count - mean;
  return Math.abs(gap) < mean / 2 ? count * Math.log1p(gap / mean) - gap : count * Math.log(count / mean) - gap;
}

/**
 * log(mean^count · e^−mean / count!), for any real count. The large terms cancel on paper rather than in floating
 * point, which keeps nine digits at counts of a million.
 */
export function logPoissonTerm(count: number, mean: number): number {
  if (count === 0) return -mean;
  if (count < SERIES_FROM) return count * Math.log(mean) - mean - logFactorial(count);
  return -halfDeviance(count, mean) - stirlingSeries(count) - 0.5 * Math.log(count) - HALF_LOG_TWO_PI;
}
