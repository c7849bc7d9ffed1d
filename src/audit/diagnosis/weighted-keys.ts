import { createRandom, type Random } from "../../random/create-random.js";
import { sum } from "../../stats/count-law.js";
import { SumTree } from "../model/laws/sum-tree.js";
import { byWeight, ranksOf, scaledWeights } from "../model/laws/weighted.js";
import type { Diagnosis } from "../model/report.js";
import type { Shape } from "../model/shape.js";
import type { Tally } from "../tally/tally.js";
import { diagnosisOf } from "./diagnosis-of.js";

const LARGEST_FITTED = 2048;
const ITEMS_SIMULATED = 200_000;
/** Items by weight, and places, are each put in at most this many groups. */
const GROUPS = 8;
/** The true model keeps all of 64 cells within this many standard errors 999 times in 1,000. */
const FITS_WITHIN = 4.3;
/** The lead in squared standard errors that rules a rival out. */
const DECISIVE_LEAD = 30;

/** Gives a whole order. */
type Model = (random: Random) => number[];

const byKey =
  (weights: Float64Array, keyOf: (draw: number, weight: number) => number): Model =>
  (random) => {
    const keys = weights.map((weight) => keyOf(random(), weight));
    return [...keys.keys()].sort((a, b) => keys[a] - keys[b] || 0);
  };

const KEYS: [description: string, keyOf: (draw: number, weight: number) => number][] = [
  ["random() * weight, the largest first", (draw, weight) => -draw * weight],
  ["random() / weight, the smallest first", (draw, weight) => draw / weight],
  ["random() * weight, the smallest first", (draw, weight) => draw * weight],
  ["random() / weight, the largest first", (draw, weight) => -draw / weight],
];

/** Tickets are drawn from `rangeOf` the weight left. One past its end goes to the item at `overflow`, from 0 to 1. */
const byTickets = (weights: readonly number[], rangeOf: (left: number) => number, overflow: number): Model => {
  const left = new SumTree(weights);
  return (random) => {
    const order: number[] = [];
    while (left.total > 0) {
      const point = (random() * rangeOf(left.total)) / left.total;
      order.push(left.at(point < 1 ? point : overflow));
      left.take(order[order.length - 1]);
    }
    for (const item of order) left.putBack(item);
    return [...order, ...[...weights.keys()].filter((item) => weights[item] === 0)];
  };
};

/** The law itself, and the other ways to get it wrong: other powers of the weights, and slips in counting tickets. */
function rivalsOf(given: readonly number[]): Model[] {
  const weights = scaledWeights(given);
  const total = sum(given);
  return [
    ...[1, 0, -1, 0.5, 2].map((power) => byKey(weights, (draw, weight) => -Math.log1p(-draw) / weight ** power)),
    ...[0, 1].flatMap((end) => [byTickets(given, (left) => left + 1, end), byTickets(given, () => total, end)]),
  ];
}

/** For each group of items and of places, the mean count in a row and that mean's variance. */
function profileOf(rows: Int32Array, { size, width, unordered }: Shape, ranks: Int32Array): [number, number][] {
  const [own, sums, squares] = [0, 1, 2].map(() => new Float64Array(GROUPS ** 2));
  const count = rows.length / width;
  for (let start = 0; start < rows.length; start += width) {
    for (let place = 0; place < width; place++) {
      const placeGroup = unordered ? 0 : Math.floor((place * GROUPS) / width);
      own[Math.floor((ranks[rows[start + place]] * GROUPS) / size) * GROUPS + placeGroup]++;
    }
    for (let cell = 0; cell < own.length; cell++) {
      sums[cell] += own[cell];
      squares[cell] += own[cell] ** 2;
    }
    own.fill(0);
  }
  // A few rows' worth is added, or a cell that was never hit would seem to be known exactly.
  return Array.from(sums, (total, cell) => [total / count, (squares[cell] - total ** 2 / count + 3) / count ** 2]);
}

/** Names a sort by weighted random keys, if one fits the rows and clearly beats every rival. */
export function diagnoseWeightedKeys({ shape, kept }: Tally, given: readonly number[]): Diagnosis | null {
  const { size, width } = shape;
  if (size > LARGEST_FITTED) return null;
  const weights = scaledWeights(given);
  const ranks = ranksOf(byWeight(weights));
  const random = createRandom("weighted keys");
  // Past eight times the rows seen, the noise is nearly all theirs.
  const simulated = Math.min(Math.ceil(ITEMS_SIMULATED / Math.max(size, 8)), (8 * kept.length) / width);
  const observed = profileOf(kept.subarray(0, simulated * width), shape, ranks);
  const misfitOf = (model: Model): { worst: number; squares: number } => {
    const rows = new Int32Array(simulated * width);
    for (let start = 0; start < rows.length; start += width) rows.set(model(random).slice(0, width), start);
    const gaps = profileOf(rows, shape, ranks).map(
      ([mean, variance], cell) => (mean - observed[cell][0]) ** 2 / (variance + observed[cell][1]),
    );
    return { worst: Math.sqrt(Math.max(...gaps)), squares: sum(gaps) };
  };
  const fitting = KEYS.map(([description, keyOf]) => ({ description, ...misfitOf(byKey(weights, keyOf)) }))
    .filter(({ worst }) => worst < FITS_WITHIN)
    .sort((a, b) => a.squares - b.squares);
  if (fitting.length === 0) return null;
  const [best, next] = fitting;
  if (rivalsOf(given).some((rival) => misfitOf(rival).squares < best.squares + DECISIVE_LEAD)) return null;
  const isUnsure = next && next.squares < best.squares + DECISIVE_LEAD;
  return diagnosisOf(
    "weighted-keys",
    `Weighted keys: the items are sorted by ${best.description}${isUnsure ? `, or by ${next.description}` : ""}. Such a key does not make chances proportional to weight.`,
  );
}
