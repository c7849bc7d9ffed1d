// The exact distributions, under a fair shuffle, of the counts made on each row.

import { type CountLaw, countLawOf } from "../../stats/count-law.js";
import { logChoose, logFactorial } from "../../stats/log-gamma.js";
import { derangedShare } from "../model/laws/derangement.js";

/** Counts of rare events are cut off here, where their chances are below 1e-100. */
const RARE_COUNT_LIMIT = 170;
const EXACT_EULERIAN_UP_TO = 2048;

function tabulate(last: number, weightAt: (value: number) => number): CountLaw {
  return countLawOf(Array.from({ length: last + 1 }, (_, value) => weightAt(value)));
}

/** Remembers the last few sizes: a law is wanted by several tests, and by every audit of a benchmark. */
export function remembered<Law>(build: (size: number) => Law): (size: number) => Law {
  const laws = new Map<number, Law>();
  return (size) => {
    if (laws.size > 32) laws.clear();
    const law = laws.get(size) ?? build(size);
    laws.set(size, law);
    return law;
  };
}

const fixedPointChance = (size: number, count: number): number =>
  derangedShare(size - count) * Math.exp(-logFactorial(count));

export const fixedPointsLaw: (size: number) => CountLaw = remembered((size) =>
  tabulate(Math.min(size, RARE_COUNT_LIMIT), (count) => fixedPointChance(size, count)),
);

/** Items still followed by their old neighbour are distributed as the fixed points in all places but one. */
export const neighboursLaw: (size: number) => CountLaw = remembered((size) =>
  tabulate(
    Math.min(size - 1, RARE_COUNT_LIMIT),
    (count) => (size - count) * fixedPointChance(size, count) + (count + 1) * fixedPointChance(size, count + 1),
  ),
);

/** The i-th item closes a cycle with chance 1/i, independently. */
export const cyclesLaw: (size: number) => CountLaw = remembered((size) => {
  const chances = new Float64Array(Math.min(size, RARE_COUNT_LIMIT) + 1);
  chances[0] = 1;
  for (let i = 1; i <= size; i++) {
    const closes = 1 / i;
    for (let count = Math.min(i, chances.length - 1); count > 0; count--) {
      chances[count] += (chances[count - 1] - chances[count]) * closes;
    }
    chances[0] = 0;
  }
  return countLawOf(chances);
});

/** The Eulerian law. Past the exact range the normal curve stands in; its tails are the heavier, so it is safe. */
export const descentsLaw: (size: number) => CountLaw = remembered((size) => {
  if (size > EXACT_EULERIAN_UP_TO) {
    // Further out than this, the chances are too small for a double.
    const least = Math.floor((size - 1) / 2 - 11 * Math.sqrt(size));
    const law = tabulate(size - 1 - 2 * least, (i) => Math.exp((-6 * (least + i - (size - 1) / 2) ** 2) / (size + 1)));
    return { ...law, least: law.least + least, mean: law.mean + least };
  }
  const chances = new Float64Array(size);
  chances[0] = 1;
  for (let n = 2; n <= size; n++) {
    for (let count = n - 1; count > 0; count--) {
      chances[count] = ((count + 1) * chances[count] + (n - count) * chances[count - 1]) / n;
    }
    chances[0] /= n;
  }
  return countLawOf(chances);
});

export function risingSequencesLaw(size: number): CountLaw {
  const law = descentsLaw(size);
  return { ...law, least: law.least + 1, mean: law.mean + 1 };
}

/** Pairs of consecutive items that are both in a draw. */
export const drawnNeighboursLaw = (size: number, width: number): CountLaw =>
  tabulate(width - 1, (count) =>
    Math.exp(logChoose(width - 1, count) + logChoose(size - width + 1, width - count) - logChoose(size, width)),
  );

/** Items that a draw shares with the one before: hypergeometric. */
export const overlapLaw = (size: number, width: number): CountLaw =>
  tabulate(width, (count) =>
    Math.exp(logChoose(width, count) + logChoose(size - width, width - count) - logChoose(size, width)),
  );
