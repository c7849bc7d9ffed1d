import { binomialAtLeast, binomialAtMost } from "./binomial-tails.js";

export interface ExtremeCell {
  cell: number;
  count: number;
  /** Exact at any count, and corrected for having looked at every cell on both sides. */
  pValue: number;
}

/** Of cells that each count hits in `trials` at one `chance`: the fullest and the emptiest. */
export function extremeCells(
  counts: ArrayLike<number>,
  trials: number,
  chance: number,
): [fullest: ExtremeCell, emptiest: ExtremeCell] {
  let [most, least] = [0, 0];
  for (let cell = 1; cell < counts.length; cell++) {
    if (counts[cell] > counts[most]) most = cell;
    if (counts[cell] < counts[least]) least = cell;
  }
  const corrected = (tail: number): number => Math.min(1, 2 * counts.length * tail);
  return [
    { cell: most, count: counts[most], pValue: corrected(binomialAtLeast(counts[most], trials, chance)) },
    { cell: least, count: counts[least], pValue: corrected(binomialAtMost(counts[least], trials, chance)) },
  ];
}

/** The more surprising of the two. */
export function extremeCell(counts: ArrayLike<number>, trials: number, chance: number): ExtremeCell {
  const [fullest, emptiest] = extremeCells(counts, trials, chance);
  return fullest.pValue <= emptiest.pValue ? fullest : emptiest;
}
