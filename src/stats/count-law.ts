/** The distribution of a whole number: `chances[i]` belongs to the value `least + i`. */
export interface CountLaw {
  least: number;
  chances: Float64Array;
  mean: number;
  variance: number;
}

/** From the chances of 0, 1, 2, ... in any scale. Ends too small for a double are dropped. */
export function countLawOf(weights: ArrayLike<number>): CountLaw {
  const all = Float64Array.from(weights);
  const isPossible = (weight: number): boolean => weight > 1e-300;
  const least = all.findIndex(isPossible);
  const total = sum(all);
  const chances = all.slice(least, all.findLastIndex(isPossible) + 1).map((weight) => weight / total);
  const offset = weightedSum(chances, (i) => i);
  return {
    least,
    chances,
    mean: least + offset,
    variance: weightedSum(chances, (i) => (i - offset) ** 2),
  };
}

export const chanceOf = (law: CountLaw, value: number): number => law.chances[value - law.least] ?? 0;

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Σ weights[i] · valueAt(i), skipping the weights that are 0. */
export function weightedSum(weights: ArrayLike<number>, valueAt: (index: number) => number): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) if (weights[i] !== 0) total += weights[i] * valueAt(i);
  return total;
}
