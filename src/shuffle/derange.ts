import { checkIterable } from "./list.js";
import { type ShuffleOptions, sourceFrom } from "./options.js";
import { retrySource } from "./retry-source.js";
import { shuffleWith } from "./shuffle.js";

/** A new array in which no item keeps its place, with every such order equally likely. */
export function derange<T>(items: Iterable<T>, options?: ShuffleOptions): T[] {
  checkIterable("derange", items);
  const given = sourceFrom(options);
  const list = [...items];
  if (list.length === 1) throw new RangeError("Cannot derange one item: it has no other place. Give at least two.");
  const source = retrySource(given);
  // At least one order in three will do, at any size.
  for (;;) {
    const order = list.map((_, index) => index);
    shuffleWith(order, source);
    if (order.every((index, place) => index !== place)) return order.map((index) => list[index]);
  }
}
