// The exact distributions, under a fair shuffle, of the counts made on each row.
import { type Law, lawOf } from "../stats/law.js";
import { logChoose, logFactorial } from "../stats/log-gamma.js";

/** Counts of rare events are cut off here, where their chances are below 1e-100. */
const RARE_COUNT_LIMIT = 170;
const EXACT_EULERIAN_UP_TO = 2048;

function tabulate(last: number, weightAt: (value: number) => number): Law {
  return lawOf(Array.from({ length: last + 1 }, (_, value) => weightAt(value)));
}

/** Remembers the last few sizes: a law is wanted by several tests, and by every audit of a benchmark. */
function remembered(build: (size: number) => Law): (size: number) => Law {
  const laws = new Map<number, Law>();
  return (size) => {
    if (laws.size > 32) laws.clear();
    const law = laws.get(size) ?? build(size);
    laws.set(size, law);
    return law;
  };
}

/** The chance that no item of `size` stays in place. */
function derangedChance(size: number): number {
  let chance = 1;
  for (let k = 1, term = 1; k <= Math.min(size, 20); k++) {
    term /= -k;
    chance += term;
  }
  return chance;
}

const fixedPointChance = (size: number, count: number): number =>
  derangedChance(size - count) * Math.exp(-logFactorial(count));

export const fixedPointsLaw: (size: number) => Law = remembered((size) =>
  tabulate(Math.min(size, RARE_COUNT_LIMIT), (count) => fixedPointChance(size, count)),
);

/** Items still followed by their old neighbour are distributed as the fixed points in all places but one. */
export const neighboursLaw: (size: number) => Law = remembered((size) =>
  tabulate(
    Math.min(size - 1, RARE_COUNT_LIMIT),
    (count) => (size - count) * fixedPointChance(size, count) + (count + 1) * fixedPointChance(size, count + 1),
  ),
);

/** The i-th item closes a cycle with chance 1/i, independently. */
export const cyclesLaw: (size: number) => Law = remembered((size) => {
  const chances = new Float64Array(Math.min(size, RARE_COUNT_LIMIT) + 1);
  chances[0] = 1;
  for (let i = 1; i <= size; i++) {
    const closes = 1 / i;
    for (let count = Math.min(i, chances.length - 1); count > 0; count--) {
      chances[count] += (chances[count - 1] - chances[count]) * closes;
    }
    chances[0] = 0;
  }
  return lawOf(chances);
});

/** The Eulerian law. Past the exact range the normal curve stands in; its tails are the heavier, so it is safe. */
export const descentsLaw: (size: number) => Law = remembered((size) => {
  if (size > EXACT_EULERIAN_UP_TO) {
    return tabulate(size - 1, (count) => Math.exp((-6 * (count - (size - 1) / 2) ** 2) / (size + 1)));
  }
  const chances = new Float64Array(size);
  chances[0] = 1;
  for (let n = 2; n <= size; n++) {
    for (let count = n - 1; count > 0; count--) {
      chances[count] = ((count + 1) * chances[count] + (n - count) * chances[count - 1]) / n;
    }
    chances[0] /= n;
  }
  return lawOf(chances);
});

export function risingSequencesLaw(size: number): Law {
  const law = descentsLaw(size);
  return { ...law, least: law.least + 1, mean: law.mean + 1 };
}

/** Pairs of consecutive items that are both in a draw. */
export const drawnNeighboursLaw = (size: number, width: number): Law =>
  tabulate(width - 1, (count) =>
    Math.exp(logChoose(width - 1, count) + logChoose(size - width + 1, width - count) - logChoose(size, width)),
  );

/** Items that a draw shares with the one before: hypergeometric. */
export const overlapLaw = (size: number, width: number): Law =>
  tabulate(width, (count) =>
    Math.exp(logChoose(width, count) + logChoose(size - width, width - count) - logChoose(size, width)),
  );
