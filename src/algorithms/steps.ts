import { createRandom } from "../random/create-random.js";

let secure: (() => number) | undefined;

export function secureRandom(): number {
  secure ??= createRandom();
  return secure();
}

/** The textbook draw of a whole number under `bound`, which the exact analysis can enumerate. */
export function below(bound: number, random: () => number): number {
  return Math.floor(draw(random) * bound);
}

/** A number outside [0, 1) would index past the deck and lose a card. */
export function draw(random: () => number): number {
  const value = random();
  if (value >= 0 && value < 1) return value;
  throw new RangeError(
    `random() returned ${String(value)}. It must return a number from 0 up to, but not including, 1.`,
  );
}

export function swap<T>(items: T[], i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}

export function overwrite<T>(items: T[], order: readonly T[]): T[] {
  for (let i = 0; i < items.length; i++) items[i] = order[i];
  return items;
}
