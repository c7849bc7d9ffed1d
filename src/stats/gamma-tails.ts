import { logPoissonTerm } from "./log-gamma.js";

const PRECISION = 1e-16;

/** The power series, which converges fast below the mean. */
function lowerBySeries(shape: number, x: number): number {
  let sum = 1;
  for (let term = 1, k = shape + 1; term > sum * PRECISION; k++) {
    term *= x / k;
    sum += term;
  }
  return Math.exp(logPoissonTerm(shape, x) + Math.log(sum));
}

/** Legendre's continued fraction, which converges fast above the mean; evaluated forwards by Lentz's method. */
function upperByFraction(shape: number, x: number): number {
  let value = x + 1 - shape;
  let numerators = value;
  let denominators = 0;
  for (let k = 1, change = 0; Math.abs(change - 1) > 4 * PRECISION; k++) {
    const top = k * (shape - k);
    const bottom = x + 2 * k + 1 - shape;
    numerators = bottom + top / numerators;
    denominators = 1 / (bottom + top * denominators);
    change = numerators * denominators;
    value *= change;
  }
  return Math.exp(logPoissonTerm(shape, x) + Math.log(shape / value));
}

function gammaLower(shape: number, x: number): number {
  if (x <= 0) return 0;
  return x < shape + 1 ? lowerBySeries(shape, x) : 1 - gammaUpper(shape, x);
}

function gammaUpper(shape: number, x: number): number {
  if (x <= 0) return 1;
  if (x === Infinity) return 0;
  return x < shape + 1 ? 1 - lowerBySeries(shape, x) : upperByFraction(shape, x);
}

export const chiSquareUpper = (x: number, df: number): number => gammaUpper(df / 2, x / 2);

export const chiSquareLower = (x: number, df: number): number => gammaLower(df / 2, x / 2);

export const poissonAtLeast = (count: number, mean: number): number => (count <= 0 ? 1 : gammaLower(count, mean));

export function normalUpper(z: number): number {
  const half = chiSquareUpper(z * z, 1) / 2;
  return z >= 0 ? half : 1 - half;
}

export const normalTwoSided = (z: number): number => chiSquareUpper(z * z, 1);
