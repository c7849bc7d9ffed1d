import { describeValue } from "../random/check-arguments.js";
import { isSeeded } from "../random/seeded-stream.js";
import { type IntegerSource, isWordStream } from "../random/word-stream.js";
import { MOST_WITHOUT_BUCKETS } from "./bucket-format.js";
import { bucketShuffle } from "./buckets.js";
import { fisherYates, plainFisherYates } from "./fisher-yates.js";
import { isList, type List, type TypedArray } from "./list.js";
import { type ShuffleOptions, sourceFrom } from "./options.js";

const READ_ONLY = "Cannot shuffle a frozen array in place. Use toShuffled(items) to get a new one.";

export function shuffleWith(items: List, source: IntegerSource): void {
  const count = items.length;
  if (!isWordStream(source)) plainFisherYates(items, source);
  else if (count > MOST_WITHOUT_BUCKETS && isSeeded(source)) bucketShuffle(items, source);
  // The fast loops keep their indices in signed 32-bit integers.
  else if (count >= 2 ** 31) plainFisherYates(items, source);
  else fisherYates(items, count, source);
}

/** Shuffles an array or a typed array in place, with every order equally likely, and returns it. */
export function shuffle<T extends unknown[] | TypedArray>(items: T, options?: ShuffleOptions): T {
  if (!isList(items)) {
    throw new TypeError(
      `Give shuffle an array or a typed array, not ${describeValue(items)}. For a string, a Set or any other iterable, use toShuffled.`,
    );
  }
  const source = sourceFrom(options);
  // Asking whether an array is frozen costs as much as shuffling it, so a longer one is left to fail at its first write.
  if (items.length < 2 && Array.isArray(items) && Object.isFrozen(items)) throw new TypeError(READ_ONLY);
  try {
    shuffleWith(items, source);
  } catch (cause) {
    throw Object.isFrozen(items) ? new TypeError(READ_ONLY, { cause }) : cause;
  }
  return items;
}
