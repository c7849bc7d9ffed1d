import { checkWholeNumber } from "../random/check-arguments.js";
import type { IntegerSource } from "../random/word-stream.js";
import { checkIterable, isList, type List } from "./list.js";
import { type ShuffleOptions, sourceFrom } from "./options.js";
import { shuffleWith } from "./shuffle.js";

/** While the list is at most this many times the sample, a full table is faster than a Map, and still O(count). */
const DENSE_RATIO = 32;
/** A Map holds at most 2^24 entries in V8. */
const MOST_MAP_ENTRIES = 2 ** 23;

/** The first `count` steps of Fisher-Yates, noting which indices have moved and leaving the list alone. */
function sampleList<T>(items: List<T>, count: number, source: IntegerSource): T[] {
  const length = items.length;
  const picked: T[] = [];
  if (length <= count * DENSE_RATIO || count > MOST_MAP_ENTRIES) {
    const indices: number[] | Uint32Array = length < 2 ** 16 ? new Array(length) : new Uint32Array(length);
    for (let i = 0; i < length; i++) indices[i] = i;
    for (let left = length; left > length - count; left--) {
      const j = source.below(left);
      picked.push(items[indices[j]]);
      indices[j] = indices[left - 1];
    }
    return picked;
  }
  const moved: Map<number, number> = new Map();
  for (let left = length; left > length - count; left--) {
    const j = source.below(left);
    picked.push(items[moved.get(j) ?? j]);
    moved.set(j, moved.get(left - 1) ?? left - 1);
  }
  return picked;
}

/** A reservoir (Algorithm R). Its items are put back in input order first, as a file too large for memory keeps them. */
function sampleStream<T>(items: Iterable<T>, count: number, source: IntegerSource): T[] {
  const slots: { item: T; index: number }[] = [];
  let seen = 0;
  for (const item of items) {
    const slot = seen < count ? seen : source.below(seen + 1);
    if (slot < count) slots[slot] = { item, index: seen };
    seen++;
  }
  checkEnough(count, seen);
  const picked = slots.sort((a, b) => a.index - b.index).map(({ item }) => item);
  shuffleWith(picked, source);
  return picked;
}

function checkEnough(count: number, length: number): void {
  if (count > length)
    throw new RangeError(`Cannot sample ${count} of ${length} items. Give a count of at most ${length}.`);
}

/** `count` of the items, without replacement and in random order. The input is left as it is. */
export function sample<T>(items: Iterable<T>, count: number, options?: ShuffleOptions): T[] {
  checkIterable("sample", items);
  checkWholeNumber("the count", count, 0, 2 ** 32 - 1);
  const source = sourceFrom(options);
  if (count === 0) return [];
  if (!isList(items)) return sampleStream(items, count, source);
  checkEnough(count, items.length);
  return sampleList(items as List<T>, count, source);
}
