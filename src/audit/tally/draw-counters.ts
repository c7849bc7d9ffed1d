// Counters for draws of some of the items, where order plays no part.
import type { Shape } from "../model/shape.js";
import type { AddBatch, Counter } from "./counter.js";

const PAIRS_UP_TO = 128;

const isDraw = ({ size, width }: Shape): boolean => width < size;

export const inclusions: Counter = {
  name: "inclusions",
  cells: (shape) => (isDraw(shape) ? shape.size : 0),
  start:
    ({ width }) =>
    ({ rows, count }, cells) => {
      for (let i = 0; i < count * width; i++) cells[rows[i]]++;
    },
};

/** cells[b(b − 1)/2 + a], for a < b: the draws that hold both. */
export const pairs: Counter = {
  name: "pairs",
  cells: (shape) =>
    isDraw(shape) && shape.width > 1 && shape.size <= PAIRS_UP_TO ? (shape.size * (shape.size - 1)) / 2 : 0,
  start:
    ({ width }) =>
    ({ rows, count }, cells) => {
      for (let start = 0; start < count * width; start += width) {
        for (let i = start + 1; i < start + width; i++) {
          for (let j = start; j < i; j++) {
            const larger = Math.max(rows[i], rows[j]);
            cells[(larger * (larger - 1)) / 2 + Math.min(rows[i], rows[j])]++;
          }
        }
      }
    },
};

/** A histogram of how many consecutive items were drawn together. */
export const drawnNeighbours: Counter = {
  name: "drawnNeighbours",
  cells: (shape) => (isDraw(shape) && shape.width > 1 ? shape.width : 0),
  start({ size, width }: Shape): AddBatch {
    const lastDrawnIn = new Float64Array(size + 1);
    let draw = 0;
    return ({ rows, count }, cells) => {
      for (let start = 0; start < count * width; start += width) {
        draw++;
        let together = 0;
        for (let i = start; i < start + width; i++) lastDrawnIn[rows[i]] = draw;
        for (let i = start; i < start + width; i++) if (lastDrawnIn[rows[i] + 1] === draw) together++;
        cells[together]++;
      }
    };
  },
};

/** A histogram of how many items a draw shares with the one before. */
export const overlaps: Counter = {
  name: "overlaps",
  cells: (shape) => (isDraw(shape) ? shape.width + 1 : 0),
  start({ size, width }: Shape): AddBatch {
    const lastDrawnIn = new Float64Array(size);
    let draw = 0;
    return ({ rows, count }, cells) => {
      for (let start = 0; start < count * width; start += width) {
        let shared = 0;
        for (let i = start; i < start + width; i++) {
          if (lastDrawnIn[rows[i]] === draw) shared++;
          lastDrawnIn[rows[i]] = draw + 1;
        }
        if (draw++ > 0) cells[shared]++;
      }
    };
  },
};
