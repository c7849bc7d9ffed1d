// The bucket step of the seed format (Rao-Sandelius). It lets a file be shuffled in one pass, in the library's order.
import { KEY_WORDS, type Key } from "../random/chacha20.js";

/** More items than this are dealt into buckets first. */
export const MOST_WITHOUT_BUCKETS = 65_536;
export const BUCKETS = 256;

/** The step begins by reading a key for each bucket. */
export const BUCKET_KEY_WORDS: number = BUCKETS * KEY_WORDS;

export const bucketKey = (keys: Int32Array, bucket: number): Key =>
  keys.slice(bucket * KEY_WORDS, (bucket + 1) * KEY_WORDS);

/** Then come the labels: a byte for each item, lowest first. */
export const bucketOf = (labels: Int32Array, index: number): number => (labels[index >>> 2] >>> (index << 3)) & 0xff;

/** Any multiple of 4 gives the same order. */
export const LABELS_A_BATCH = 16_384;

/** Returns a list that begins with the numbers below `size`, as the bucket's key shuffles them. Valid until the next call. */
export type OrderOf = (keys: Int32Array, bucket: number, size: number) => Uint32Array;
