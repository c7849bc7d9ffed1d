import type { Random } from "../../../random/create-random.js";
import type { Source } from "../../model/options.js";

const BALANCED_LIST_LENGTH = 1_000_000;

/** RANDU's multiplier, on 32 bits. Any three values in a row satisfy 9x − 6y + z = 0, so they lie on 15 planes. */
function weak(random: Random): () => number {
  let state = 2 * random.below(2 ** 31) + 1;
  return () => {
    state = Math.imul(state, 65539) >>> 0;
    return state / 2 ** 32;
  };
}

/** Deals from a long list that holds each index below `size` equally often, so that luck cannot favour any index. */
function balanced(random: Random, size: number): () => number {
  const list = new Int32Array(size * Math.ceil(BALANCED_LIST_LENGTH / size)).map((_, i) => i % size);
  let left = 0;
  return () => {
    if (left === 0) left = list.length;
    const chosen = random.below(left--);
    const index = list[chosen];
    list[chosen] = list[left];
    list[left] = index;
    // Anywhere in the index's part of [0, 1), so that a draw from a narrower range is still even.
    return (index + random.below(2 ** 32) / 2 ** 32) / size;
  };
}

export function createSource(source: Exclude<Source, "math">, random: Random, size: number): () => number {
  if (source === "weak") return weak(random);
  return source === "balanced" ? balanced(random, size) : random;
}
