import { describeValue } from "../random/check-arguments.js";
import { streamOf } from "../random/create-random.js";
import { secureStream } from "../random/secure-stream.js";
import { keyFromSeed, type Seed } from "../random/seed.js";
import { seededStream } from "../random/seeded-stream.js";
import type { IntegerSource } from "../random/word-stream.js";

/** Give one of the two, or neither for the operating system's secure generator. */
export interface ShuffleOptions {
  /**
   * The same seed gives the same result, in every version and on every platform. Its SHA-256 is the cipher's key, so
   * publishing that gives the result away. Commit to a secret seed with the SHA-256 of `commitment:${seed}`.
   */
  seed?: Seed | undefined;
  /** A generator from `createRandom`, or any function that returns a number in [0, 1). */
  random?: (() => number) | undefined;
}

/** Scales and does not reject: the function's resolution is unknown, and a constant one must not loop for ever. */
function sourceFromFunction(random: () => number): IntegerSource {
  return {
    below(bound: number): number {
      const value = random();
      if (typeof value === "number" && value >= 0 && value < 1) return Math.floor(value * bound);
      const Kind = typeof value === "number" ? RangeError : TypeError;
      throw new Kind(
        `Make random() return a number from 0 up to but not including 1; it gave ${describeValue(value)}.`,
      );
    },
  };
}

export function sourceFrom(options: ShuffleOptions | undefined): IntegerSource {
  if (options === undefined) return secureStream;
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`Give the options as { seed } or { random }, not ${describeValue(options)}.`);
  }
  const { seed, random } = options;
  if (random !== undefined) {
    if (seed !== undefined) throw new TypeError("Give either seed or random, not both.");
    if (typeof random !== "function") {
      throw new TypeError(`Give random as a function, such as createRandom(seed), not ${describeValue(random)}.`);
    }
    return streamOf(random) ?? sourceFromFunction(random);
  }
  if (seed !== undefined) return seededStream(keyFromSeed(seed));
  // A misspelt seed would otherwise pass for a repeatable shuffle.
  if (!("seed" in options || "random" in options)) {
    for (const name in options) throw new TypeError(`Give the options as { seed } or { random }, not { ${name} }.`);
  }
  return secureStream;
}
