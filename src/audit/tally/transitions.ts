import { sum } from "../../stats/count-law.js";
import type { Names } from "../model/names.js";
import { outcomeAt } from "../model/shape.js";
import { stateCount, stateIsOutcome, stateTuples } from "./serial-counter.js";
import { type Counts, cellsOf } from "./tally.js";

export type MarkovOrder = 1 | 2;

/** How often each state followed each history of one or two states. */
export interface Transitions {
  order: MarkovOrder;
  /** State s joins the tallied states from edges[s] up to edges[s + 1]. */
  edges: number[];
  /** counts[history · states + next]; in a history of two, the earlier state is the higher digit. */
  counts: Float64Array;
}

/** Two states get Yates's correction, which holds at smaller counts. */
export const samplesForTransitions = (states: number, order: MarkovOrder): number =>
  (states === 2 ? 5 : 10) * states ** (order + 1) + order;

/** The finest table that the data can fill, or null. */
export function transitionsOf(tally: Counts, order: MarkovOrder): Transitions | null {
  const cells = cellsOf(tally, stateTuples);
  const tallied = stateCount(tally.shape);
  const states = [tallied, 3, 2].find(
    (count) => count <= tallied && tally.samples >= samplesForTransitions(count, order),
  );
  if (!cells || states === undefined) return null;
  const tuples = order === 1 ? cells.subarray(0, tallied ** 2) : cells.subarray(tallied ** 2);
  const counts = new Float64Array(states ** (order + 1));
  tuples.forEach((count, tuple) => {
    let joined = 0;
    for (let digit = order; digit >= 0; digit--) {
      joined = joined * states + Math.floor(((Math.floor(tuple / tallied ** digit) % tallied) * states) / tallied);
    }
    counts[joined] += count;
  });
  const edges = Array.from({ length: states + 1 }, (_, s) => Math.ceil((s * tallied) / states));
  return { order, edges, counts };
}

export interface States {
  /** What a state is. */
  meaning: string;
  labels: string[];
  chances: number[];
}

export function statesOf({ shape }: Counts, { edges }: Transitions, names: Names): States {
  const byOutcome = stateIsOutcome(shape);
  const tallied = stateCount(shape);
  const spans = edges
    .slice(1)
    .map((end, s) => [edges[s], end].map((edge) => (byOutcome ? edge : Math.ceil((edge * shape.size) / tallied))));
  const name = (index: number): string =>
    byOutcome ? outcomeAt(shape, index).map(names.short).join(" ") : names.short(index);
  const widths = spans.map(([first, end]) => end - first);
  return {
    meaning: byOutcome ? "the order" : `the first ${names.noun}`,
    labels: spans.map(([first, end]) => (end - first === 1 ? name(first) : `${name(first)}–${name(end - 1)}`)),
    chances: widths.map((width) => width / sum(widths)),
  };
}

export function historyLabel({ labels }: States, order: MarkovOrder, history: number): string {
  const last = labels[history % labels.length];
  return order === 1 ? last : `${labels[Math.floor(history / labels.length)]}, then ${last}`;
}
