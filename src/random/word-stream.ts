/** All that a shuffle needs of its randomness. */
export interface IntegerSource {
  /** An integer in [0, bound). */
  below(bound: number): number;
}

/** Makes random 32-bit words, a batch at a time. */
export interface WordSupply {
  readonly isSeeded?: boolean;
  /** At least one word; `wanted` only hints at how many. The batch before may be overwritten, unless `isLent`. */
  nextBatch(wanted: number, isLent: boolean): Int32Array;
}

const NO_WORDS = /* @__PURE__ */ new Int32Array(0);

/** Reads a supply's words in order. Hot loops read `words` from `at` themselves, and write `at` back. */
export class WordStream implements IntegerSource {
  words: Int32Array = NO_WORDS;
  at: number = 0;
  /** Set while a loop that may run the caller's code is reading words that it has claimed. */
  isLent: boolean = false;
  readonly supply: WordSupply;

  constructor(supply: WordSupply) {
    this.supply = supply;
  }

  /** Makes sure that there is a word at `at`. */
  prepare(wanted: number): void {
    if (this.at < this.words.length) return;
    this.words = this.supply.nextBatch(wanted, this.isLent);
    this.isLent = false;
    this.at = 0;
  }

  word(): number {
    this.prepare(1);
    return this.words[this.at++];
  }

  /** Fills `target` with the next words, and returns it. */
  fill(target: Int32Array): Int32Array {
    for (let filled = 0; filled < target.length; ) {
      this.prepare(target.length - filled);
      const part = this.words.subarray(this.at, this.at + target.length - filled);
      target.set(part, filled);
      this.at += part.length;
      filled += part.length;
    }
    return target;
  }

  /** An integer in [0, 2^53). */
  bits53(): number {
    return (this.word() >>> 11) * 2 ** 32 + (this.word() >>> 0);
  }

  /** Exactly uniform, for a bound from 1 to 2^53. */
  below(bound: number): number {
    // Multiply and reject (Lemire, 2019): the top half of word * bound is the draw, and discarding the words whose
    // bottom half is under 2^32 mod bound leaves each draw the same number of words.
    while (bound <= 2 ** 32) {
      const word = this.word() >>> 0;
      const bottom = Math.imul(word, bound) >>> 0;
      // Past 2^53 the product is off by far less than 2^31, so taking off its bottom half and rounding is exact.
      if (bottom >= bound || bottom >= 2 ** 32 % bound) return ((word * bound - bottom) * 2 ** -32 + 0.5) >>> 0;
    }
    const limit = 2 ** 53 - (2 ** 53 % bound);
    for (;;) {
      const value = this.bits53();
      if (value < limit) return value % bound;
    }
  }
}

/** Not `instanceof`: the stream may come from the package's other build, or from another of its entry points. */
export const isWordStream = (source: IntegerSource): source is WordStream =>
  (source as WordStream).supply !== undefined;
