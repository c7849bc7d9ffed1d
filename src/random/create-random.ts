import { checkWholeNumber } from "./check-arguments.js";
import { secureStream } from "./secure-stream.js";
import { keyFromSeed, type Seed } from "./seed.js";
import { seededStream } from "./seeded-stream.js";
import type { WordStream } from "./word-stream.js";

export type { Seed };

export interface Random {
  /** A number in [0, 1) with 53 random bits. */
  (): number;
  /** An exactly uniform integer in [0, bound), for a bound from 1 to 2^53. */
  below(bound: number): number;
}

/** Shared by every copy of the package in a program, so WordStream's members may be added to but never changed. */
const STREAM = /* @__PURE__ */ Symbol.for("fairshuffle.stream");

type Generator = (() => number) & { [STREAM]?: WordStream };

/** A generator to pass to many calls as `{ random }`: repeatable from a seed, or else the operating system's. */
export function createRandom(seed?: Seed): Random {
  const stream = seed === undefined ? secureStream : seededStream(keyFromSeed(seed));
  const random = (): number => stream.bits53() * 2 ** -53;
  random.below = (bound: number) => {
    checkWholeNumber("the bound", bound, 1, 2 ** 53);
    return stream.below(bound);
  };
  (random as Generator)[STREAM] = stream;
  return random;
}

/** The stream behind a generator from `createRandom`; undefined for any other function. */
export const streamOf = (random: Generator): WordStream | undefined => random[STREAM];
