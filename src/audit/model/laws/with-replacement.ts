import { createRandom } from "../../../random/create-random.js";
import { shuffle } from "../../../shuffle/shuffle.js";
import { type CountLaw, countLawOf, sum } from "../../../stats/count-law.js";
import { logFactorial } from "../../../stats/log-gamma.js";
import type { Shape } from "../shape.js";
import type { Rows, RowTransform, UnevenLaw } from "./law.js";
import { SumTree } from "./sum-tree.js";
import { byWeight, describeWeights, drawnAt, ranksOf, scaledWeights } from "./weighted.js";

/** Working out the law of the different items takes the square of the width. */
const WIDEST_COUNTED = 2000;

function differentLaw({ size, width }: Shape): CountLaw {
  let chances = new Float64Array(Math.min(size, width) + 1).with(0, 1);
  for (let draw = 0; draw < width; draw++) {
    chances = chances.map((chance, seen, all) => (chance * seen + (all[seen - 1] ?? 0) * (size - seen + 1)) / size);
  }
  return countLawOf(chances);
}

function differentCounter({ size, width }: Shape): (rows: Rows, start: number) => number {
  const lastSeenIn = new Float64Array(size);
  let row = 0;
  return (rows, start) => {
    let different = 0;
    row++;
    for (let i = start; i < start + width; i++) {
      if (lastSeenIn[rows[i]] !== row) different++;
      lastSeenIn[rows[i]] = row;
    }
    return different;
  };
}

/** A uniform point in the drawn item's slice of the weight picks one of equal slices. */
function evenOut(weights: Float64Array, { size, width }: Shape, seed: string): RowTransform {
  const random = createRandom(seed);
  const order = byWeight(weights);
  const ranks = ranksOf(order);
  const all = new SumTree(order.map((item) => weights[item]));
  return (rows, count) => {
    for (let i = 0; i < count * width; i++) {
      const point = (all.before(ranks[rows[i]]) + random() * weights[rows[i]]) / all.total;
      rows[i] = Math.min(size - 1, Math.floor(point * size));
    }
  };
}

/** Each item of a row is drawn from the whole pool, evenly or by weight, whatever came before. */
export function withReplacement(given: readonly number[] | null): UnevenLaw {
  const weights = given && scaledWeights(given);
  const total = weights ? sum(weights) : 0;
  const chanceOf = (item: number, size: number): number => (weights ? weights[item] / total : 1 / size);
  const placeChances = ({ size }: Shape, places: number): Float64Array =>
    new Float64Array(size * places).map((_, cell) => chanceOf(Math.floor(cell / places), size));
  return {
    words: {
      summary: `Each draw is from the whole pool, ${given ? "in proportion to weight" : "evenly"}, whatever came before.${given ? ` ${describeWeights(given)}` : ""}`,
      fix: given
        ? "Make each draw afresh, from a range of exactly the total weight, as weightedSample(items, weights, 1) from fairshuffle does."
        : "Make each draw afresh and evenly from the whole pool, as createRandom().below(n) from fairshuffle does.",
      asFair: given ? "the weights allow" : "it should",
      atPlace: drawnAt,
      forbidden: "has weight 0, and is drawn",
    },
    allowed: (copies, { width }) => copies.map(() => width),
    forbiddenPlace(rows: Rows, start: number, { width }: Shape): number {
      for (let place = 0; weights && place < width; place++) if (weights[rows[start + place]] === 0) return place;
      return -1;
    },
    leastSurprise: ({ size, width, unordered }) =>
      Math.max(0, width * Math.log(weights ? total : size) - (unordered ? logFactorial(width) : 0)),
    toUniform: (_, shape, seed) => weights && evenOut(weights, shape, seed),
    // Every item drawn is a row of its own, so the tests of one row against the next look within rows too.
    uniformShape: ({ size }) => ({ size, width: 1, unordered: false }),
    restoreOrder({ width }: Shape, seed: string): RowTransform {
      const random = createRandom(seed);
      return (rows, count) => {
        for (let start = 0; start < count * width; start += width)
          shuffle(rows.subarray(start, start + width), { random });
      };
    },
    logChance: (row, { size }) => sum(Array.from(row, (item) => Math.log(chanceOf(item, size)))),
    placeChances,
    drawnChances: (shape) => ({ chances: placeChances(shape, 1), tries: shape.width }),
    rowCount: (shape) =>
      weights || shape.width < 2 || shape.width > WIDEST_COUNTED
        ? null
        : {
            id: "different-items",
            label: "Different items in a draw",
            meaning: "different items in a draw",
            law: () => differentLaw(shape),
            counter: () => differentCounter(shape),
          },
  };
}
