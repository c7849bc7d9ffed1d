import { checkWholeNumber } from "../random/check-arguments.js";
import { checkIterable } from "./list.js";
import { type ShuffleOptions, sourceFrom } from "./options.js";
import { retrySource } from "./retry-source.js";
import { weightedOrder } from "./weighted-order.js";
import { readWeights, type Weights } from "./weights.js";

/**
 * The first `count` items of `weightedShuffle`'s order. With a count above 1, an item's chance of being among them is
 * not in proportion to its weight, since no item is drawn twice.
 */
export function weightedSample<T>(
  items: Iterable<T>,
  weights: Weights<T>,
  count: number,
  options?: ShuffleOptions,
): T[] {
  checkIterable("weightedSample", items);
  const source = sourceFrom(options);
  const list = [...items];
  checkWholeNumber("the count", count, 0, list.length);
  return weightedOrder(list, readWeights(list, weights), count, retrySource(source));
}
