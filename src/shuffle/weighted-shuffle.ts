import { checkIterable } from "./list.js";
import { type ShuffleOptions, sourceFrom } from "./options.js";
import { retrySource } from "./retry-source.js";
import { weightedOrder } from "./weighted-order.js";
import { readWeights, type Weights } from "./weights.js";

/** A new array, in which each next item is drawn in proportion to its weight among those left. Zero weights come last. */
export function weightedShuffle<T>(items: Iterable<T>, weights: Weights<T>, options?: ShuffleOptions): T[] {
  checkIterable("weightedShuffle", items);
  const source = sourceFrom(options);
  const list = [...items];
  return weightedOrder(list, readWeights(list, weights), list.length, retrySource(source));
}
