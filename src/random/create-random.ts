import { chacha20 } from "@noble/ciphers/chacha.js";
import { sha256 } from "@noble/hashes/sha2.js";

export type Seed = string | number | bigint | Uint8Array;

export interface Random {
  /** A number in [0, 1) with 53 random bits. */
  (): number;
  /** An exactly uniform integer in [0, bound), for a bound from 1 to 2^53. */
  below(bound: number): number;
}

export function createRandom(seed?: Seed): Random {
  const key: Uint8Array | undefined =
    seed === undefined ? undefined : sha256(seed instanceof Uint8Array ? seed : new TextEncoder().encode(`${seed}`));
  const bytes = new Uint8Array(4096);
  const words = new Uint32Array(bytes.buffer);
  let at: number = words.length;
  let block = 0;
  const word = (): number => {
    if (at === words.length) {
      if (key) chacha20(key, new Uint8Array(12), bytes.fill(0), bytes, 64 * block++);
      else crypto.getRandomValues(bytes);
      at = 0;
    }
    return words[at++];
  };
  const bits53 = (): number => (word() >>> 11) * 2 ** 32 + word();
  const below = (bound: number): number => {
    const limit: number = 2 ** 53 - (2 ** 53 % bound);
    for (;;) {
      const value: number = bits53();
      if (value < limit) return value % bound;
    }
  };
  return Object.assign((): number => bits53() / 2 ** 53, { below });
}
