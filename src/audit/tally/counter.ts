import type { Shape } from "../model/shape.js";

/** Tables with a cell for each pair of items stop here: a million cells. */
export const FULL_TABLE_UP_TO: number = 1024;

/** Rows, flat. For whole shuffles, `places` holds each row's inverse: where each item ended. */
export interface Batch {
  rows: Int32Array;
  places: Int32Array;
  count: number;
}

export type AddBatch = (batch: Batch, cells: Float64Array) => void;

/** Boils rows down to numbers that add up, so that tallies from several processes merge by addition. */
export interface Counter {
  name: string;
  /** How many cells it needs; 0 if it does not apply to this shape. */
  cells(shape: Shape): number;
  /** The closure holds any scratch space, and what must be carried from one batch to the next. */
  start(shape: Shape): AddBatch;
}
