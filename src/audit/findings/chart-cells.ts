import { binomialBand } from "../../stats/intervals.js";

/** How often a fair shuffle may leave the bands that a chart draws. */
export const RISK: number = 0.05;

/** Six digits are more than any sample supports, and keep the JSON short. */
export const trimmed = (value: number): number => Number(value.toPrecision(6));

export function inRows<T>(cells: ArrayLike<T>, width: number): T[][] {
  const all = Array.from(cells);
  return Array.from({ length: all.length / width }, (_, row) => all.slice(row * width, (row + 1) * width));
}

/** The largest relative deviation that chance gives any of `cells` counts, 95 times in 100. */
export function noiseOf(trials: number, chance: number, cells: number): number {
  const [low, high] = binomialBand(trials, chance, RISK / cells);
  return trimmed(Math.max(high / (trials * chance) - 1, 1 - low / (trials * chance)));
}
