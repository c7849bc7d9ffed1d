import { isWhole, lehmerDigit, outcomeCount, outcomeIndex, type Shape } from "../model/shape.js";
import type { AddBatch, Counter } from "./counter.js";

/** Room for the 9! orders of nine items. */
const MOST_OUTCOMES = 400_000;
export const RANK_BINS: number = 200;

export const outcomes: Counter = {
  name: "outcomes",
  cells: (shape) => (outcomeCount(shape) <= MOST_OUTCOMES ? outcomeCount(shape) : 0),
  start:
    (shape) =>
    ({ rows, count }, cells) => {
      for (let row = 0; row < count; row++) cells[outcomeIndex(shape, rows, row * shape.width)]++;
    },
};

/** Once the ways to fill the leading places are a multiple of 200, those places alone settle the bin. Ten always do. */
function leadingPlaces(size: number): number {
  let places = 0;
  for (let ways = 1; ways !== 0; places++) ways = (ways * (size - places)) % RANK_BINS;
  return places;
}

export const rankBins: Counter = {
  name: "rankBins",
  cells: (shape) => (isWhole(shape) && shape.size >= 10 ? RANK_BINS : 0),
  start({ size }: Shape): AddBatch {
    const places = leadingPlaces(size);
    return ({ rows, count }, cells) => {
      for (let start = 0; start < count * size; start += size) {
        // floor(200 · rank / size!), by long division from the last digit that matters.
        let bin = 0;
        for (let i = places - 1; i >= 0; i--) bin = ((RANK_BINS * lehmerDigit(rows, start, i) + bin) / (size - i)) | 0;
        cells[bin]++;
      }
    };
  },
};
