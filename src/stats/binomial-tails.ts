import { logPoissonTerm } from "./log-gamma.js";

/** Two Poisson counts, given their sum, are binomial; written so, the term keeps its precision for many trials. */
function logTerm(count: number, trials: number, chance: number, miss: number): number {
  return (
    logPoissonTerm(count, trials * chance) +
    logPoissonTerm(trials - count, trials * miss) -
    logPoissonTerm(trials, trials)
  );
}

/** `miss` is 1 − chance, passed along because the subtraction would lose a tiny chance. */
function atLeast(count: number, trials: number, chance: number, miss: number): number {
  if (count <= 0) return 1;
  if (count > trials || chance <= 0) return 0;
  if (miss <= 0) return 1;
  // Terms only shrink away from the mean, so sum the side that lies beyond it.
  if (count < trials * chance) return 1 - sumUpwards(trials - count + 1, trials, miss, chance);
  return sumUpwards(count, trials, chance, miss);
}

function sumUpwards(count: number, trials: number, chance: number, miss: number): number {
  let sum = 1;
  for (let term = 1, k = count; k < trials && term > sum * 1e-17; k++) {
    term *= ((trials - k) / (k + 1)) * (chance / miss);
    sum += term;
  }
  return Math.min(1, Math.exp(logTerm(count, trials, chance, miss) + Math.log(sum)));
}

export const binomialAtLeast = (count: number, trials: number, chance: number): number =>
  atLeast(count, trials, chance, 1 - chance);

export const binomialAtMost = (count: number, trials: number, chance: number): number =>
  atLeast(trials - count, trials, 1 - chance, chance);

export const binomialTwoSided = (count: number, trials: number, chance: number): number =>
  Math.min(1, 2 * Math.min(binomialAtLeast(count, trials, chance), binomialAtMost(count, trials, chance)));
