import { createRandom, type Random, type Seed } from "../random/create-random.js";

export interface ShuffleOptions {
  seed?: Seed;
  random?: () => number;
}

const secure: Random = createRandom();

export function shuffle<T extends { length: number; [index: number]: unknown }>(items: T, options?: ShuffleOptions): T {
  const random: (() => number) & Partial<Random> =
    options?.random ?? (options?.seed === undefined ? secure : createRandom(options.seed));
  for (let i = items.length - 1; i > 0; i--) {
    const j: number = random.below ? random.below(i + 1) : Math.floor(random() * (i + 1));
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

export const toShuffled = <T>(items: Iterable<T>, options?: ShuffleOptions): T[] => shuffle([...items], options);

export const sample = <T>(items: Iterable<T>, count: number, options?: ShuffleOptions): T[] =>
  toShuffled(items, options).slice(0, count);

export const permutation = (n: number, options?: ShuffleOptions): Uint32Array =>
  shuffle(Uint32Array.from(Array(n).keys()), options);
