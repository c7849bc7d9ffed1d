import { WordStream } from "../../src/random/word-stream.js";

export const OUT_OF_WORDS = new Error("The script has no more words.");

/** A stream of these words, `batch` at a time, which throws OUT_OF_WORDS after the last. */
export function scriptedStream(words: ArrayLike<number>, batch = words.length) {
  const script = new Int32Array(words);
  let at = 0;
  return new WordStream({
    nextBatch() {
      if (at >= script.length) throw OUT_OF_WORDS;
      at += batch;
      return script.subarray(at - batch, at);
    },
  });
}

export const range = (n: number) => Array.from({ length: n }, (_, i) => i);
