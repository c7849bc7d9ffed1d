import type { Shape } from "../shape.js";

/** Changes `count` rows, flat, in place. */
export type RowTransform = (rows: Int32Array | Uint32Array, count: number) => void;

/** What fair means. Rows hold indices into the items, a repeated item as its first copy. */
export interface Law {
  /** How often each item may come in one row, given how many copies of it there are. */
  allowed(copies: Int32Array, shape: Shape): Int32Array;
  /**
   * Turns valid rows, with fresh randomness from `seed`, into rows that are uniform exactly when the law holds. That
   * lets one battery of tests serve every law. Null if they need no change.
   */
  toUniform(items: readonly unknown[], shape: Shape, seed: string): RowTransform | null;
}
