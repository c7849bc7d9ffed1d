import { createRandom } from "../../../random/create-random.js";
import { sum } from "../../../stats/count-law.js";
import { logFactorial } from "../../../stats/log-gamma.js";
import { listed } from "../../../text/words.js";
import type { Shape } from "../shape.js";
import type { Rows, RowTransform, UnevenLaw } from "./law.js";
import { SumTree } from "./sum-tree.js";
import { throughPoints } from "./through-points.js";
import { weightedOrderRestorer } from "./weighted-order.js";
import { weightedPlaceChances } from "./weighted-places.js";

/** Items times places squared. Past this, only the first place's chances are worked out. */
const MOST_TABLE_WORK = 64 ** 3;

/** Scaled so that the heaviest is 1, which keeps their sum finite. */
export function scaledWeights(weights: readonly number[]): Float64Array {
  const heaviest = weights.reduce((a, b) => Math.max(a, b));
  return Float64Array.from(weights, (weight) => weight / heaviest);
}

/** The heaviest first. Listed so, a fault that favours the heavy or the light shows as a drift. */
export const byWeight = (weights: Float64Array): number[] =>
  [...weights.keys()].sort((a, b) => weights[b] - weights[a]);

export function ranksOf(order: readonly number[]): Int32Array {
  const ranks = new Int32Array(order.length);
  for (const [rank, item] of order.entries()) ranks[item] = rank;
  return ranks;
}

export const drawnAt = (place: number): string => (place === 0 ? "is drawn first" : `is drawn in place ${place + 1}`);

export const describeWeights = (weights: readonly number[]): string =>
  `The weights are ${listed(weights.map(String), 10)}.`;

/** Each next item is drawn in proportion to its weight among those left. Those of weight 0 come last, evenly. */
export function weighted(given: readonly number[]): UnevenLaw {
  const weights = scaledWeights(given);
  const size = weights.length;
  const order = byWeight(weights);
  const ranks = ranksOf(order);
  const left = new SumTree(order.map((item) => weights[item]));
  const positive = weights.filter((weight) => weight > 0).length;
  const tables = new Map<number, Float64Array>();

  function logChance(row: ArrayLike<number>): number {
    const drawn = Math.min(row.length, positive);
    let total = logFactorial(size - row.length) - logFactorial(size - drawn);
    for (let place = 0; place < drawn; place++) {
      total += Math.log(weights[row[place]] / left.total);
      left.take(ranks[row[place]]);
    }
    for (let place = 0; place < drawn; place++) left.putBack(ranks[row[place]]);
    return total;
  }

  function placeChances(_: Shape, places: number): Float64Array {
    if (places === 1 || size * places ** 2 > MOST_TABLE_WORK) return weights.map((weight) => weight / left.total);
    if (!tables.has(places)) tables.set(places, weightedPlaceChances(weights, places));
    return tables.get(places) as Float64Array;
  }

  /** At each step, a uniform point in the chosen item's slice of the weight that is left. */
  function toUniform(_: readonly unknown[], shape: Shape, seed: string): RowTransform {
    const random = createRandom(seed);
    const weightless = SumTree.ofOnes(size - positive);
    return throughPoints(shape, (row, points) => {
      for (let place = 0; place < row.length; place++) {
        const rank = ranks[row[place]];
        const [tree, leaf, weight] =
          rank < positive ? [left, rank, weights[row[place]]] : [weightless, rank - positive, 1];
        points[place] = (tree.before(leaf) + random() * weight) / tree.total;
        tree.take(leaf);
      }
      for (const item of row) {
        if (ranks[item] < positive) left.putBack(ranks[item]);
        else weightless.putBack(ranks[item] - positive);
      }
    });
  }

  return {
    words: {
      summary: `Each next item is drawn in proportion to its weight among those left. ${describeWeights(given)}`,
      fix: "Draw each next item from a range of exactly the weight that is left, and lower that total after each draw; or use weightedShuffle() or weightedSample() from fairshuffle.",
      asFair: "the weights allow",
      atPlace: drawnAt,
      forbidden: "has weight 0, and is drawn ahead of an item that has some",
    },
    allowed: (copies) => copies,
    forbiddenPlace(rows: Rows, start: number, { width, unordered }: Shape): number {
      // In a draw without order, items of weight 0 may stand anywhere, as long as all the others were drawn too.
      let spare = unordered ? Math.max(0, width - positive) : 0;
      for (let place = 0; positive < size && place < (unordered ? width : Math.min(width, positive)); place++) {
        if (weights[rows[start + place]] === 0 && spare-- === 0) return place;
      }
      return -1;
    },
    leastSurprise: ({ width, unordered }) =>
      Math.max(0, -logChance(order.slice(0, width)) - (unordered ? logFactorial(width) : 0)),
    toUniform,
    uniformShape: (shape) => ({ ...shape, unordered: false }),
    restoreOrder: (shape, seed) => weightedOrderRestorer(weights, shape, seed),
    logChance,
    placeChances,
    drawnChances(shape: Shape): ReturnType<UnevenLaw["drawnChances"]> {
      const { width } = shape;
      const table = width < size && placeChances(shape, width);
      if (!table || table.length < size * width) return null;
      const chances = weights.map((_, item) => Math.min(1, sum(table.subarray(item * width, (item + 1) * width))));
      return { chances, tries: 1 };
    },
    rowCount: () => null,
  };
}
