import { createRandom } from "../../../random/create-random.js";
import { shuffle } from "../../../shuffle/shuffle.js";
import type { Shape } from "../shape.js";
import type { Rows, RowTransform } from "./law.js";
import { SumTree } from "./sum-tree.js";

/** Gives a weighted draw, known only as a set, an order with the right chances. The work doubles with each item. */
export function weightedOrderRestorer(weights: Float64Array, { width }: Shape, seed: string): RowTransform {
  const random = createRandom(seed);
  const left = new SumTree(weights);
  // By subset of the row: its weight with that of the items not drawn, and the chance that it is what comes next.
  const [pooled, comesNext] = [0, 1].map(() => new Float64Array(2 ** width));

  function restore(row: Rows): void {
    const items = [...row].filter((item) => weights[item] > 0);
    const weightless = shuffle(
      [...row].filter((item) => weights[item] === 0),
      { random },
    );
    for (const item of items) left.take(item);
    [pooled[0], comesNext[0]] = [left.total, 1];
    for (const item of items) left.putBack(item);
    const ledBy = (set: number, bit: number): number =>
      set & (1 << bit) ? (weights[items[bit]] / pooled[set]) * comesNext[set ^ (1 << bit)] : 0;
    for (let set = 1; set < 2 ** items.length; set++) {
      pooled[set] = pooled[set & (set - 1)] + weights[items[31 - Math.clz32(set & -set)]];
      comesNext[set] = 0;
      for (let bit = 0; bit < items.length; bit++) comesNext[set] += ledBy(set, bit);
    }
    for (let set = 2 ** items.length - 1, place = 0; set > 0; place++) {
      const last = 31 - Math.clz32(set);
      let bit = 0;
      for (let point = random() * comesNext[set]; bit < last; bit++) {
        point -= ledBy(set, bit);
        if (point < 0) break;
      }
      row[place] = items[bit];
      set ^= 1 << bit;
    }
    row.set(weightless, items.length);
  }

  return (rows, count) => {
    for (let start = 0; start < count * width; start += width) restore(rows.subarray(start, start + width));
  };
}
