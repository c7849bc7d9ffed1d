import { randomInt } from "node:crypto";
import { createRequire } from "node:module";

export type Shuffler = (items: unknown[]) => unknown;
type Sampler = (items: unknown[], count: number) => unknown;

const taking =
  (count: number, sample: Sampler): Shuffler =>
  (items) =>
    sample(items, count);

const require = createRequire(import.meta.url);

function randomIntLoop(items: unknown[]): unknown[] {
  for (let i = items.length - 1; i > 0; i--) {
    const j = randomInt(i + 1);
    const held = items[i];
    items[i] = items[j];
    items[j] = held;
  }
  return items;
}

/** Each loads only its own package. */
export const CONTENDERS = {
  fairshuffle: async () => (await import("fairshuffle")).shuffle,
  "d3-array": async () => (await import("d3-array")).shuffle,
  "es-toolkit": async () => (await import("es-toolkit")).shuffle,
  lodash: async () => require("lodash").shuffle,
  "fast-shuffle": async () => (await import("fast-shuffle")).shuffle,
  "randomInt loop": async () => randomIntLoop,

  async "fairshuffle, one generator"(): Promise<Shuffler> {
    const { createRandom, shuffle } = await import("fairshuffle");
    const random = createRandom(1);
    return (items) => shuffle(items, { random });
  },
  async "d3.shuffler(d3.randomLcg())"(): Promise<Shuffler> {
    return (await import("d3-array")).shuffler((await import("d3-random")).randomLcg(0.5));
  },
  async "fairshuffle, fresh seeds"(): Promise<Shuffler> {
    const { shuffle } = await import("fairshuffle");
    let deck = 0;
    return (items) => shuffle(items, { seed: `deck ${deck++}` });
  },
  async "knuth-shuffle-seeded"(): Promise<Shuffler> {
    const shuffle: (items: unknown[], seed: string) => unknown = require("knuth-shuffle-seeded");
    let deck = 0;
    return (items) => shuffle(items, `deck ${deck++}`);
  },

  "fairshuffle sample": async (count) => taking(count, (await import("fairshuffle")).sample),
  "es-toolkit sampleSize": async (count) => taking(count, (await import("es-toolkit")).sampleSize),
  "lodash sampleSize": async (count) => taking(count, require("lodash").sampleSize),
} satisfies Record<string, (count: number) => Promise<Shuffler>>;

export type Contender = keyof typeof CONTENDERS;
