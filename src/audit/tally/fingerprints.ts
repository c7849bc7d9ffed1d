/** 96 bits, so that a million different rows collide with a chance of 1e-17. */
export const FINGERPRINT_WORDS: number = 3;
export const FINGERPRINT_BITS: number = 32 * FINGERPRINT_WORDS;

/**
 * Writes the fingerprints of `count` rows, from row `at` of `into`. Each word is its own chain of multiplying and
 * shifting, with its own constants. No adversary is assumed, so nothing dearer is needed.
 */
export function fingerprintRows(rows: Int32Array, width: number, count: number, into: Int32Array, at: number): void {
  for (let row = 0; row < count; row++) {
    let first = 0x243f6a88;
    let second = 0x13198a2e;
    let third = 0x299f31d0;
    for (let i = row * width, end = i + width; i < end; i++) {
      const item = rows[i];
      first = Math.imul(first ^ (first >>> 16) ^ item, 0x9e3779b1);
      second = Math.imul(second ^ (second >>> 15) ^ item, 0x85ebca6b);
      third = Math.imul(third ^ (third >>> 13) ^ item, 0xc2b2ae35);
    }
    const start = (at + row) * FINGERPRINT_WORDS;
    into[start] = first;
    into[start + 1] = second;
    into[start + 2] = third;
  }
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
