// What a trial shows of a way of calling.
import { lookShuffled } from "../../../diagnosis/rows.js";
import type { Shape } from "../../../model/shape.js";
import { EMPTY } from "../caller.js";
import type { Way } from "../way.js";
import type { Trial } from "./trial.js";

/**
 * - shuffles: every call gave the items back, in more than one order
 * - faulty: it is plainly shuffling the items, but loses some or throws
 * - constant, still: one order only, which is another than the deck's, or the same
 */
export type Grade = "shuffles" | "faulty" | "constant" | "still" | "nothing";

export interface Attempt extends Trial {
  way: Way;
  shape: Shape;
  grade: Grade;
}

/** A result within this many items of the deck is a shuffle gone wrong, and nothing else. */
const NEAR = 2;

const varies = (rows: number[][]): boolean => new Set(rows.map(String)).size > 1;

const itemsAmong = (indices: number[]): number => new Set(indices.filter((index) => index >= 0)).size;

export const resultsOf = ({ results }: Trial): number[][] =>
  results.flatMap(({ indices }) => (indices ? [indices] : []));

export const validRows = ({ results }: Trial): number[][] =>
  results.flatMap(({ indices, isValid }) => (indices && isValid ? [indices] : []));

export const failureRate = (trial: Trial): number => 1 - validRows(trial).length / Math.max(1, trial.results.length);

const isNear = (indices: number[], { width }: Shape): boolean =>
  itemsAmong(indices) >= Math.max(1, width - NEAR) && indices.length <= width + NEAR;

export function gradeOf(trial: Trial, shape: Shape): Grade {
  const valid = validRows(trial);
  if (failureRate(trial) === 0 && !trial.ranAway) {
    if (varies(valid)) return "shuffles";
    return valid[0].every((index, place) => index === place) ? "still" : "constant";
  }
  const near = resultsOf(trial).filter((indices) => isNear(indices, shape));
  return varies(valid) || (varies(near) && 2 * near.length >= trial.results.length) ? "faulty" : "nothing";
}

/** Whether it gave back nothing but items and empty places, as a shuffle does that has gone badly wrong. */
export const isMangled = (attempt: Attempt): boolean =>
  attempt.results.some(
    ({ indices, isValid }) =>
      !isValid &&
      indices &&
      (indices.length > 0 || attempt.draws > 0) &&
      indices.length < 2 * attempt.shape.size &&
      indices.every((index) => index >= EMPTY) &&
      (attempt.draws > 0 || varies(resultsOf(attempt)) || isNear(indices, attempt.shape)),
  );

/** Whether every result is the whole deck and something more. */
export const onlyAdds = (attempt: Attempt): boolean =>
  resultsOf(attempt).every(
    (indices) => itemsAmong(indices) === attempt.shape.size && indices.length > attempt.shape.size,
  );

/** Whether every other call puts the deck back in order, as a player's shuffle button does. */
export function isToggle(attempt: Attempt): boolean {
  const inOrder = validRows(attempt).map((row) => row.every((index, place) => index === place));
  return inOrder.length > 8 && inOrder.every((is, call) => is !== inOrder[call - 1]);
}

export const looksRandom = (attempt: Attempt): boolean =>
  lookShuffled(
    attempt.shape,
    Int32Array.from([...new Map(validRows(attempt).map((row) => [`${row}`, row])).values()].flat()),
  );

/** How far into the deck it was seen to work: the items past that were never moved, or never drawn. */
export function reachOf(attempt: Attempt): number {
  const isDraw = attempt.shape.width < attempt.shape.size;
  const touched = resultsOf(attempt).flatMap((row) => row.filter((index, place) => isDraw || index !== place));
  return touched.reduce((most, index) => Math.max(most, index), -1) + 1;
}

/** The length that all of the results have, if they agree. */
export function commonLength(attempt: Attempt): number | null {
  const lengths = new Set(resultsOf(attempt).map(({ length }) => length));
  return lengths.size === 1 ? [...lengths][0] : null;
}

export const haveSameRows = (a: Attempt, b: Attempt): boolean =>
  resultsOf(a).every((row, call) => `${row}` === `${resultsOf(b)[call] ?? row}`);
