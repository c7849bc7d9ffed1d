import { seededStream } from "../random/seeded-stream.js";
import type { WordStream } from "../random/word-stream.js";
import { BUCKET_KEY_WORDS, bucketKey, MOST_WITHOUT_BUCKETS, type OrderOf } from "./bucket-format.js";
import { fisherYates } from "./fisher-yates.js";
import type { List } from "./list.js";
import { shuffleThroughPiles } from "./piles.js";
import { shuffleWithSimd } from "./simd-buckets.js";

export function startPlainOrder(): OrderOf {
  let room = new Uint32Array(0);
  return (keys, bucket, size) => {
    if (room.length < size) room = new Uint32Array(2 * size);
    const order = room;
    const stream = seededStream(bucketKey(keys, bucket));
    for (let i = 0; i < size; i++) order[i] = i;
    if (size > MOST_WITHOUT_BUCKETS) bucketShuffle(order.subarray(0, size), stream);
    else fisherYates(order, size, stream);
    return order;
  };
}

/** The seed format's shuffle of more than MOST_WITHOUT_BUCKETS items. */
export function bucketShuffle(items: List, stream: WordStream): void {
  const keys = stream.fill(new Int32Array(BUCKET_KEY_WORDS));
  const orderOf = startPlainOrder();
  if (!shuffleWithSimd(items, keys, stream, orderOf)) shuffleThroughPiles(items, keys, stream, orderOf);
}
