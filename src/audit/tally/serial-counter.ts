import { outcomeCount, outcomeIndex, type Shape } from "../model/shape.js";
import type { AddBatch, Counter } from "./counter.js";

const MOST_STATES = 6;

/** Whether a row's state is its whole outcome. Otherwise it is the part of the deck that its first item came from. */
export const stateIsOutcome = (shape: Shape): boolean => outcomeCount(shape) <= MOST_STATES;

export const stateCount = (shape: Shape): number =>
  stateIsOutcome(shape) ? outcomeCount(shape) : Math.min(shape.size, MOST_STATES);

/** Counts of each overlapping pair of states, followed by those of each triple. */
export const stateTuples: Counter = {
  name: "stateTuples",
  cells: (shape) => (shape.unordered && !stateIsOutcome(shape) ? 0 : stateCount(shape) ** 2 + stateCount(shape) ** 3),
  start(shape: Shape): AddBatch {
    const { size, width } = shape;
    const states = stateCount(shape);
    const byOutcome = stateIsOutcome(shape);
    let [secondLast, last] = [-1, -1];
    return ({ rows, count }, cells) => {
      for (let start = 0; start < count * width; start += width) {
        const state = byOutcome ? outcomeIndex(shape, rows, start) : ((rows[start] * states) / size) | 0;
        if (last >= 0) cells[last * states + state]++;
        if (secondLast >= 0) cells[(states + secondLast * states + last) * states + state]++;
        secondLast = last;
        last = state;
      }
    };
  },
};
