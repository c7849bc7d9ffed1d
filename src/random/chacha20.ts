// ChaCha20's key stream (RFC 8439). Written here because starting a library cipher takes longer than a whole seeded
// deck should. The rounds are unrolled so that the state stays in registers. Cross-tested against two others.

/** A 256-bit key, as eight little-endian words. */
export type Key = Int32Array;

export const KEY_WORDS = 8;
export const BLOCK_WORDS = 16;

// Section 2.3: "expand 32-byte k".
const C0 = 0x61707865;
const C1 = 0x3320646e;
const C2 = 0x79622d32;
const C3 = 0x6b206574;
export const CONSTANTS: number[] = [C0, C1, C2, C3];

const rotateLeft = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/**
 * Fills `out` with whole blocks, from block number `block` on. The nonce is zero until the 32-bit counter runs over
 * into its first word.
 */
// biome-ignore format: two lines a quarter round
export function fillWithChaCha20(key: Key, block: number, out: Int32Array): void {
  for (let at = 0; at < out.length; at += BLOCK_WORDS, block++) {
    const low = block | 0, high = (block / 2 ** 32) | 0;
    let x0 = C0, x1 = C1, x2 = C2, x3 = C3;
    let x4 = key[0], x5 = key[1], x6 = key[2], x7 = key[3];
    let x8 = key[4], x9 = key[5], x10 = key[6], x11 = key[7];
    let x12 = low, x13 = high, x14 = 0, x15 = 0;
    for (let round = 0; round < 20; round += 2) {
      // Columns.
      x0 = (x0 + x4) | 0; x12 = rotateLeft(x12 ^ x0, 16); x8 = (x8 + x12) | 0; x4 = rotateLeft(x4 ^ x8, 12);
      x0 = (x0 + x4) | 0; x12 = rotateLeft(x12 ^ x0, 8); x8 = (x8 + x12) | 0; x4 = rotateLeft(x4 ^ x8, 7);
      x1 = (x1 + x5) | 0; x13 = rotateLeft(x13 ^ x1, 16); x9 = (x9 + x13) | 0; x5 = rotateLeft(x5 ^ x9, 12);
      x1 = (x1 + x5) | 0; x13 = rotateLeft(x13 ^ x1, 8); x9 = (x9 + x13) | 0; x5 = rotateLeft(x5 ^ x9, 7);
      x2 = (x2 + x6) | 0; x14 = rotateLeft(x14 ^ x2, 16); x10 = (x10 + x14) | 0; x6 = rotateLeft(x6 ^ x10, 12);
      x2 = (x2 + x6) | 0; x14 = rotateLeft(x14 ^ x2, 8); x10 = (x10 + x14) | 0; x6 = rotateLeft(x6 ^ x10, 7);
      x3 = (x3 + x7) | 0; x15 = rotateLeft(x15 ^ x3, 16); x11 = (x11 + x15) | 0; x7 = rotateLeft(x7 ^ x11, 12);
      x3 = (x3 + x7) | 0; x15 = rotateLeft(x15 ^ x3, 8); x11 = (x11 + x15) | 0; x7 = rotateLeft(x7 ^ x11, 7);
      // Diagonals.
      x0 = (x0 + x5) | 0; x15 = rotateLeft(x15 ^ x0, 16); x10 = (x10 + x15) | 0; x5 = rotateLeft(x5 ^ x10, 12);
      x0 = (x0 + x5) | 0; x15 = rotateLeft(x15 ^ x0, 8); x10 = (x10 + x15) | 0; x5 = rotateLeft(x5 ^ x10, 7);
      x1 = (x1 + x6) | 0; x12 = rotateLeft(x12 ^ x1, 16); x11 = (x11 + x12) | 0; x6 = rotateLeft(x6 ^ x11, 12);
      x1 = (x1 + x6) | 0; x12 = rotateLeft(x12 ^ x1, 8); x11 = (x11 + x12) | 0; x6 = rotateLeft(x6 ^ x11, 7);
      x2 = (x2 + x7) | 0; x13 = rotateLeft(x13 ^ x2, 16); x8 = (x8 + x13) | 0; x7 = rotateLeft(x7 ^ x8, 12);
      x2 = (x2 + x7) | 0; x13 = rotateLeft(x13 ^ x2, 8); x8 = (x8 + x13) | 0; x7 = rotateLeft(x7 ^ x8, 7);
      x3 = (x3 + x4) | 0; x14 = rotateLeft(x14 ^ x3, 16); x9 = (x9 + x14) | 0; x4 = rotateLeft(x4 ^ x9, 12);
      x3 = (x3 + x4) | 0; x14 = rotateLeft(x14 ^ x3, 8); x9 = (x9 + x14) | 0; x4 = rotateLeft(x4 ^ x9, 7);
    }
    out[at] = x0 + C0; out[at + 1] = x1 + C1; out[at + 2] = x2 + C2; out[at + 3] = x3 + C3;
    out[at + 4] = x4 + key[0]; out[at + 5] = x5 + key[1]; out[at + 6] = x6 + key[2]; out[at + 7] = x7 + key[3];
    out[at + 8] = x8 + key[4]; out[at + 9] = x9 + key[5]; out[at + 10] = x10 + key[6]; out[at + 11] = x11 + key[7];
    out[at + 12] = x12 + low; out[at + 13] = x13 + high; out[at + 14] = x14; out[at + 15] = x15;
  }
}
