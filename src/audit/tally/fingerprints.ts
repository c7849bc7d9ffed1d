import { createRandom, type Random } from "../../random/create-random.js";
import type { Shape } from "../shape.js";

/** 96 bits, so that a million different rows collide with a chance of 1e-17. */
export const FINGERPRINT_WORDS: number = 3;
export const FINGERPRINT_BITS: number = 32 * FINGERPRINT_WORDS;

export type Fingerprinter = (rows: Int32Array, count: number, into: Int32Array, at: number) => void;

/** Each word is a sum of products of a random key for the item and one for its place. Every process has the same keys. */
export function createFingerprinter({ size, width }: Shape): Fingerprinter {
  const random: Random = createRandom("fingerprint keys");
  const [itemKeys, placeKeys]: Int32Array[] = [size, width].map(
    (length: number): Int32Array => new Int32Array(length * FINGERPRINT_WORDS).map((): number => random.below(2 ** 32)),
  );
  return (rows: Int32Array, count: number, into: Int32Array, at: number): void => {
    for (let row = 0; row < count; row++) {
      let [first, second, third]: number[] = [0, 0, 0];
      for (let place = 0; place < width; place++) {
        const item = rows[row * width + place] * FINGERPRINT_WORDS;
        const key = place * FINGERPRINT_WORDS;
        first = (first + Math.imul(itemKeys[item], placeKeys[key])) | 0;
        second = (second + Math.imul(itemKeys[item + 1], placeKeys[key + 1])) | 0;
        third = (third + Math.imul(itemKeys[item + 2], placeKeys[key + 2])) | 0;
      }
      const end = (at + row) * FINGERPRINT_WORDS;
      into[end] = first;
      into[end + 1] = second;
      into[end + 2] = third;
    }
  };
}

/** For each row, the first row with the same fingerprint: itself, unless it is a repeat. */
export function firstOccurrences(fingerprints: Int32Array): Int32Array {
  const firsts = new Int32Array(fingerprints.length / FINGERPRINT_WORDS);
  const bits = 33 - Math.clz32(firsts.length);
  const slots = new Int32Array(2 ** bits).fill(-1);
  const areSame = (a: number, b: number): boolean =>
    fingerprints[a] === fingerprints[b] &&
    fingerprints[a + 1] === fingerprints[b + 1] &&
    fingerprints[a + 2] === fingerprints[b + 2];
  for (let row = 0; row < firsts.length; row++) {
    const start = row * FINGERPRINT_WORDS;
    let slot = fingerprints[start] >>> (32 - bits);
    while (slots[slot] >= 0 && !areSame(slots[slot] * FINGERPRINT_WORDS, start)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = row;
    firsts[row] = slots[slot];
  }
  return firsts;
}
