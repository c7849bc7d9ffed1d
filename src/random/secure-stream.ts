import { snapshotBeingBuilt } from "./startup-snapshot.js";
import { WordStream } from "./word-stream.js";

/** A program that shuffles once should not wait for a large batch. */
const FIRST_BATCH_WORDS = 256;
/** The most that getRandomValues gives in one call, which costs microseconds whatever its size. */
const LARGEST_BATCH_WORDS = 16_384;

let batch: Int32Array<ArrayBuffer> | undefined;

function discardBatch(): void {
  secureStream.at = secureStream.words.length;
}

function nextBatch(_wanted: number, isLent: boolean): Int32Array {
  if (!globalThis.crypto) throw new Error("fairshuffle needs crypto.getRandomValues: use Node 20.19 or later.");
  if (isLent || batch?.length !== LARGEST_BATCH_WORDS) {
    batch = new Int32Array(batch ? Math.min(4 * batch.length, LARGEST_BATCH_WORDS) : FIRST_BATCH_WORDS);
  }
  crypto.getRandomValues(batch);
  // Every process started from a snapshot would otherwise go on with the same words. It is asked anew for each batch,
  // as another callback may draw after this one has run.
  snapshotBeingBuilt()?.addSerializeCallback(discardBatch);
  return batch;
}

/** Words from the operating system's secure generator, shared by every unseeded call. Each is used once. */
export const secureStream: WordStream = /* @__PURE__ */ new WordStream({ nextBatch });
