import { MAX_ITEMS, MAX_SAMPLES } from "../audit/limits.js";
import { checkAlpha, checkWhole } from "../audit/options.js";
import { InputError } from "../input-error.js";

/** A number, a name, or a card: "AS", "10♥", "Queen of Hearts" or { rank: "Q", suit: "hearts" }. */
export type LogItem = number | bigint | string | { rank: string | number; suit: string };

export interface AuditLogOptions {
  /** How many items the pool holds. Default: inferred from the rows. */
  size?: number;
  /** Stop after this many rows. Default: all of them. */
  samples?: number;
  /** Each row is a draw of this many items from the pool. Default: inferred from the rows. */
  pick?: number;
  /** The whole pool in its order before shuffling, as a list or as text such as "A B C". Default: natural order. */
  original?: string | readonly LogItem[];
  /** Count and leave out the rows that are not a shuffle of the same items, instead of stopping at the first. */
  skipInvalid?: boolean;
  /** Judge only which items were drawn, not their order. */
  unordered?: boolean;
  /** The false-alarm rate of the whole audit. Default: 0.001. */
  alpha?: number;
}

export interface Progress {
  /** Rows read so far. */
  done: number;
  total: number | null;
}

export interface LogOptions extends AuditLogOptions {
  /** The log runs down this column: a name, or a position counted from 1. */
  column?: string;
  /** The cells of each row that hold the shuffle: names, or positions such as "3-9". */
  columns?: string;
  /** The sheet of a workbook: a name, or a position counted from 1. */
  sheet?: string;
  onProgress?: (progress: Progress) => void;
}

export function checkLogOptions({ size, samples, pick, alpha, column, columns }: LogOptions): void {
  checkWhole("size", size, 2, MAX_ITEMS);
  checkWhole("pick", pick, 1, size ?? MAX_ITEMS);
  checkWhole("samples", samples, 1, MAX_SAMPLES);
  checkAlpha(alpha);
  if (column !== undefined && columns !== undefined) {
    throw new InputError("Give --column for a shuffle that runs down a column, or --columns for one a row; not both.");
  }
}
