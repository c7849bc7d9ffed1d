// The bucket step of the seed format (Rao-Sandelius). It lets a file be shuffled in one pass, in the library's order.
import { KEY_WORDS, type Key } from "../random/chacha20.js";
import { seededStream } from "../random/seeded-stream.js";
import type { WordStream } from "../random/word-stream.js";
import { fisherYates } from "./fisher-yates.js";
import type { List } from "./list.js";

/** More items than this are dealt into buckets first. */
export const MOST_WITHOUT_BUCKETS = 65_536;
export const BUCKETS = 256;

/** The step begins by reading a key for each bucket. */
export const BUCKET_KEY_WORDS: number = BUCKETS * KEY_WORDS;

export const bucketKey = (keys: Int32Array, bucket: number): Key =>
  keys.slice(bucket * KEY_WORDS, (bucket + 1) * KEY_WORDS);

/** Then come the labels: a byte for each item, lowest first. */
export const bucketOf = (labels: Int32Array, index: number): number => (labels[index >>> 2] >>> (index << 3)) & 0xff;

/** Buffer's own `slice` would share its memory. */
const copyOf = (items: List, length: number): List =>
  Array.isArray(items) ? items.slice(0, length) : Uint8Array.prototype.slice.call(items, 0, length);

function countLabels(labels: Int32Array, count: number): Uint32Array {
  const sizes = new Uint32Array(BUCKETS);
  for (let i = 0; i < count; i++) sizes[bucketOf(labels, i)]++;
  return sizes;
}

function dealInto(buckets: List[], items: List, labels: Int32Array): void {
  const filled = new Uint32Array(BUCKETS);
  for (let i = 0; i < items.length; i++) {
    const bucket = bucketOf(labels, i);
    const item = items[i];
    // A read-only element must throw now, while nothing has moved.
    items[i] = item;
    buckets[bucket][filled[bucket]++] = item;
  }
}

function copyBack(bucket: List, items: List, start: number): void {
  for (let i = 0; i < bucket.length; i++) items[start + i] = bucket[i];
}

/** The seed format's shuffle, at any size. */
export function seededShuffle(items: List, count: number, stream: WordStream): void {
  if (count <= MOST_WITHOUT_BUCKETS) {
    fisherYates(items, count, stream);
    return;
  }
  const keys = stream.fill(new Int32Array(BUCKET_KEY_WORDS));
  const labels = stream.fill(new Int32Array(Math.ceil(count / 4)));
  // Copies, only to get lists of the right kind and size.
  const buckets: List[] = Array.from(countLabels(labels, count), (size) => copyOf(items, size));
  dealInto(buckets, items, labels);
  let start = 0;
  buckets.forEach((bucket, index) => {
    seededShuffle(bucket, bucket.length, seededStream(bucketKey(keys, index)));
    copyBack(bucket, items, start);
    start += bucket.length;
  });
}
