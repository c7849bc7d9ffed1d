import type { CountLaw } from "../../../stats/count-law.js";
import type { Names } from "../names.js";
import type { Shape } from "../shape.js";

export type Rows = Int32Array | Uint32Array;

/** Changes `count` rows, flat, in place. */
export type RowTransform = (rows: Rows, count: number) => void;

/** What fair means. Rows hold indices into the items, a repeated item as its first copy. */
export interface Law {
  /** How often each item may come in one row, given how many copies of it there are. */
  allowed(copies: Int32Array, shape: Shape): Int32Array;
  /** The place of an item that the law rules out there, in the row at `start`; or -1. */
  forbiddenPlace?(rows: Rows, start: number, shape: Shape): number;
  /** Minus the log of the likeliest row's chance, or less: how much a row that comes twice is sure to tell. */
  leastSurprise(shape: Shape): number;
  /**
   * Turns valid rows, with fresh randomness from `seed`, into rows that are uniform exactly when the law holds. That
   * lets one battery of tests serve every law. Null if they need no change.
   */
  toUniform(items: readonly unknown[], shape: Shape, seed: string): RowTransform | null;
}

/** Any law but the uniform one. The battery sees its rows only after `toUniform`, so it must speak for them itself. */
export interface UnevenLaw extends Law {
  words: LawWords;
  /** What the flat rows are to be read as after `toUniform`. */
  uniformShape(shape: Shape): Shape;
  /** For rows whose order was not kept: gives each an order, with the chances that the law implies. */
  restoreOrder?(shape: Shape, seed: string): RowTransform;
  logChance(row: Rows, shape: Shape): number;
  /** Each item's chance of each of the first places, item by item. It covers at most `places`, and at least one. */
  placeChances(shape: Shape, places: number): Float64Array;
  /** Each item's chance of being drawn, and in how many tries a row. Null where that is certain, or not known. */
  drawnChances(shape: Shape): { chances: Float64Array; tries: number } | null;
  /** Something to count in each row, that the chances of single items would not show. */
  rowCount(shape: Shape): LawCount | null;
}

export interface LawWords {
  /** What fair means, in a sentence. */
  summary: string;
  /** How to draw by the law. */
  fix: string;
  /** Completes "1.42 times as often as". */
  asFair: string;
  /** Follows an item's name, for its coming at a place, counted from 0. */
  atPlace(place: number, names: Names): string;
  /** Follows an item's name, where `forbiddenPlace` found it. */
  forbidden: string;
}

export interface LawCount {
  id: string;
  label: string;
  /** Completes "the number of". */
  meaning: string;
  law(): CountLaw;
  /** Makes the function that counts in the row at `start`. The count is at most the row's width. */
  counter(): (rows: Rows, start: number) => number;
}
