import { createRandom } from "../../../random/create-random.js";
import { type CountLaw, countLawOf } from "../../../stats/count-law.js";
import { logFactorial } from "../../../stats/log-gamma.js";
import type { Shape } from "../shape.js";
import type { Rows, RowTransform, UnevenLaw } from "./law.js";
import { SumTree } from "./sum-tree.js";
import { throughPoints } from "./through-points.js";

/** More rings than this have a chance below 1e-100. */
const MOST_RINGS = 170;

/** The share of all orders of `size` items in which none stays in place. */
export function derangedShare(size: number): number {
  let share = 1;
  for (let k = 1, term = 1; k <= Math.min(size, 20); k++) {
    term /= -k;
    share += term;
  }
  return share;
}

/** The chance that a given one of `size` items is in a ring of two. */
const pairChance = (size: number): number => derangedShare(size - 2) / (size * derangedShare(size));

const logCount = ({ size }: Shape): number => Math.max(0, logFactorial(size) + Math.log(derangedShare(size)));

/**
 * The first item left has any other as its partner, evenly. Either the two form a ring, and both go, or it is cut out
 * of a longer ring. In both cases what remains is a uniform derangement again.
 */
function toUniform(_: readonly unknown[], shape: Shape, seed: string): RowTransform {
  const { size } = shape;
  const random = createRandom(seed);
  const pairChances = Float64Array.from({ length: size + 1 }, (_, count) => (count < 2 ? 0 : pairChance(count)));
  const left = SumTree.ofOnes(size);
  const previous = new Int32Array(size);
  return throughPoints(shape, (next, points) => {
    for (let item = 0; item < size; item++) previous[next[item]] = item;
    for (let item = 0; item < size; item++) {
      const partner = next[item];
      points[item] = random();
      if (partner === item) continue;
      const chance = pairChances[left.total];
      const isPair = next[partner] === item;
      left.take(item);
      const within = isPair ? points[item] * chance : chance + points[item] * (1 - chance);
      points[item] = (left.before(partner) + within) / left.total;
      next[previous[item]] = partner;
      previous[partner] = previous[item];
      if (isPair) left.take(partner);
    }
    for (let item = 0; item < size; item++) left.putBack(item);
  });
}

function ringsLaw(size: number): CountLaw {
  const length = Math.min(size >> 1, MOST_RINGS) + 1;
  let [twoFewer, oneFewer] = [new Float64Array(length).with(0, 1), new Float64Array(length)];
  for (let count = 2; count <= size; count++) {
    const [paired, longer, chance] = [twoFewer, oneFewer, pairChance(count)];
    twoFewer = oneFewer;
    oneFewer = longer.map((stays, rings) => (1 - chance) * stays + chance * (paired[rings - 1] ?? 0));
  }
  return countLawOf(oneFewer);
}

function ringCounter(size: number): (rows: Rows, start: number) => number {
  const isSeen = new Uint8Array(size);
  return (rows, start) => {
    let rings = 0;
    isSeen.fill(0);
    for (let first = 0; first < size; first++) {
      if (!isSeen[first]) rings++;
      for (let item = first; !isSeen[item]; item = rows[start + item]) isSeen[item] = 1;
    }
    return rings;
  };
}

/** Every order in which no item keeps its place is as likely as any other. */
export const derangement: UnevenLaw = {
  words: {
    summary: "No item keeps its place, and all such orders are equally likely.",
    fix: "Shuffle the whole list fairly, and start again whenever an item keeps its place; or use derange() from fairshuffle. One ring through everyone is not fair in this sense, nor is drawing in turn from a hat.",
    asFair: "in a fair derangement",
    atPlace: (place, names) => `takes the place of ${names.item(place)}`,
    forbidden: "keeps its place",
  },
  allowed: (copies) => copies,
  forbiddenPlace(rows: Rows, start: number, { size }: Shape): number {
    for (let place = 0; place < size; place++) if (rows[start + place] === place) return place;
    return -1;
  },
  leastSurprise: logCount,
  toUniform,
  uniformShape: (shape) => shape,
  logChance: (_, shape) => -logCount(shape),
  placeChances: ({ size }, places) =>
    new Float64Array(size * places).map((_, cell) =>
      Math.floor(cell / places) === cell % places ? 0 : 1 / (size - 1),
    ),
  drawnChances: () => null,
  rowCount: ({ size }) =>
    size < 4
      ? null
      : {
          id: "rings",
          label: "Rings",
          meaning: "rings (groups of items that take only each other's places)",
          law: () => ringsLaw(size),
          counter: () => ringCounter(size),
        },
};
