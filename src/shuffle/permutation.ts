import { checkWholeNumber } from "../random/check-arguments.js";
import { type ShuffleOptions, sourceFrom } from "./options.js";
import { shuffleWith } from "./shuffle.js";

/** The numbers 0 to n - 1 in random order: the order that `shuffle` would give any n items. */
export function permutation(n: number, options?: ShuffleOptions): Uint32Array<ArrayBuffer> {
  checkWholeNumber("n", n, 0, 2 ** 32 - 1);
  const source = sourceFrom(options);
  const order = new Uint32Array(n);
  for (let i = 0; i < n; i++) order[i] = i;
  shuffleWith(order, source);
  return order;
}
