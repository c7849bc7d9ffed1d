import { checkIterable } from "./list.js";
import { type ShuffleOptions, sourceFrom } from "./options.js";
import { shuffleWith } from "./shuffle.js";

/** A new array of the items in random order. The input is left as it is. */
export function toShuffled<T>(items: Iterable<T>, options?: ShuffleOptions): T[] {
  checkIterable("toShuffled", items);
  // The options are checked first, as an iterator can be read only once.
  const source = sourceFrom(options);
  const copy = [...items];
  shuffleWith(copy, source);
  return copy;
}
