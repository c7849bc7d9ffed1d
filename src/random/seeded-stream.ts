import { BLOCK_WORDS, fillWithChaCha20, type Key } from "./chacha20.js";
import { MOST_NATIVE_WORDS, type NativeStream, openNativeStream } from "./native-chacha20.js";
import { WordStream, type WordSupply } from "./word-stream.js";

const LARGE_BATCH_WORDS = 256;
/** Below this, starting Node's cipher costs more than it saves. */
const FEWEST_NATIVE_WORDS = 4096;

/** A key's ChaCha20 stream. Batches grow with use, so one deck costs two blocks and a long run goes at bulk speed. */
class KeyedSupply implements WordSupply {
  readonly isSeeded: boolean = true;
  private readonly key: Key;
  private block: number = 0;
  private made: number = 0;
  private batch: Int32Array = new Int32Array(BLOCK_WORDS);
  private native: NativeStream | undefined;

  constructor(key: Key) {
    this.key = key;
  }

  nextBatch(wanted: number, isLent: boolean): Int32Array {
    const expected = Math.max(wanted, this.made);
    if (expected >= FEWEST_NATIVE_WORDS) this.native ??= openNativeStream(this.key, this.block);
    if (this.native) {
      this.batch = this.native(Math.min(Math.ceil(expected / BLOCK_WORDS) * BLOCK_WORDS, MOST_NATIVE_WORDS));
    } else {
      const length = expected >= LARGE_BATCH_WORDS ? LARGE_BATCH_WORDS : BLOCK_WORDS;
      if (isLent || this.batch.length < length) this.batch = new Int32Array(length);
      fillWithChaCha20(this.key, this.block, this.batch);
    }
    this.made += this.batch.length;
    this.block += this.batch.length / BLOCK_WORDS;
    return this.batch;
  }
}

export const seededStream = (key: Key): WordStream => new WordStream(new KeyedSupply(key));

/** A seeded stream's orders are frozen; any other may be spent in whatever way is fastest. */
export const isSeeded = (stream: WordStream): boolean => stream.supply.isSeeded === true;
