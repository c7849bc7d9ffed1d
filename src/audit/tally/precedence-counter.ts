// Comparing all 1,326 pairs of 52 cards would cost more than every other counter together. So four rows share a
// 32-bit word, a byte each, and one subtraction compares a pair in all four: about five times as fast.
import { isWhole, type Shape } from "../model/shape.js";
import type { AddBatch, Counter } from "./counter.js";

/** A place must fit in seven bits; the eighth catches the borrow. */
export const PRECEDENCE_UP_TO: number = 128;
const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x01010101;
/** 252 rows at a time, so that the count of all four bytes still fits in one. */
const WORDS = 63;

/** cells[a · size + b], for a < b: the rows in which item a comes before item b. */
export const precedence: Counter = {
  name: "precedence",
  cells: (shape) => (isWhole(shape) && shape.size <= PRECEDENCE_UP_TO ? shape.size ** 2 : 0),
  start({ size }: Shape): AddBatch {
    const words = new Int32Array(size * WORDS);
    const bytes = new Uint8Array(words.buffer);
    return ({ places, count }, cells) => {
      for (let first = 0; first < count; first += 4 * WORDS) {
        const rows = Math.min(4 * WORDS, count - first);
        // Unused bytes tie at 0, and a tie does not count as "before".
        if (rows < 4 * WORDS) words.fill(0);
        for (let row = 0; row < rows; row++) {
          const start = (first + row) * size;
          for (let item = 0; item < size; item++) bytes[item * 4 * WORDS + row] = places[start + item];
        }
        comparePairs(words, size, cells);
      }
    };
  },
};

function comparePairs(words: Int32Array, size: number, cells: Float64Array): void {
  for (let a = 0; a < size; a++) {
    for (let b = a + 1; b < size; b++) {
      let notBefore = 0;
      for (let i = a * WORDS, j = b * WORDS, end = i + WORDS; i < end; i += 3, j += 3) {
        notBefore =
          (notBefore +
            ((((words[i] | HIGH_BITS) - words[j]) >>> 7) & LOW_BITS) +
            ((((words[i + 1] | HIGH_BITS) - words[j + 1]) >>> 7) & LOW_BITS) +
            ((((words[i + 2] | HIGH_BITS) - words[j + 2]) >>> 7) & LOW_BITS)) |
          0;
      }
      cells[a * size + b] += 4 * WORDS - (Math.imul(notBefore, LOW_BITS) >>> 24);
    }
  }
}
