import { WordStream } from "./word-stream.js";

/** A program that shuffles once should not wait for a large batch. */
const FIRST_BATCH_WORDS = 256;
/** The most that getRandomValues gives in one call, which costs microseconds whatever its size. */
const LARGEST_BATCH_WORDS = 16_384;

let batch: Int32Array<ArrayBuffer> | undefined;

function nextBatch(): Int32Array {
  if (batch?.length !== LARGEST_BATCH_WORDS) batch = new Int32Array(batch ? 4 * batch.length : FIRST_BATCH_WORDS);
  crypto.getRandomValues(batch);
  return batch;
}

/** Words from the operating system's secure generator, shared by every unseeded call. Each is used once. */
export const secureStream: WordStream = /* @__PURE__ */ new WordStream({ nextBatch });
