import { describeValue } from "../random/check-arguments.js";
import { show } from "../text/show.js";
import { isList } from "./list.js";

/** One for each item, finite and not negative: an array or a typed array, or a function that is asked once an item. */
export type Weights<T> = ArrayLike<number> | ((item: T, index: number) => number);

const named = (items: readonly unknown[], index: number): string => `item ${index}, ${show(items[index])}`;

function checkList(items: readonly unknown[], weights: unknown): void {
  if (!isList(weights)) {
    throw new TypeError(`Give the weights as an array, or as a function of the item, not ${describeValue(weights)}.`);
  }
  if (weights.length === items.length) return;
  const odd =
    weights.length < items.length ? `${named(items, weights.length)}, has none` : `weight ${items.length} has no item`;
  throw new RangeError(`Give as many weights as items (${items.length}), not ${weights.length}: ${odd}.`);
}

/** A checked copy, so that no code of the caller's runs while the order is drawn. */
export function readWeights<T>(items: readonly T[], weights: Weights<T>): number[] {
  if (typeof weights !== "function") checkList(items, weights);
  const values: number[] = new Array(items.length);
  for (let index = 0; index < items.length; index++) {
    const weight = typeof weights === "function" ? weights(items[index], index) : weights[index];
    if (!(Number.isFinite(weight) && weight >= 0)) {
      const Kind = typeof weight === "number" ? RangeError : TypeError;
      throw new Kind(`Give ${named(items, index)}, a finite weight of 0 or more, not ${describeValue(weight)}.`);
    }
    values[index] = weight;
  }
  return values;
}
