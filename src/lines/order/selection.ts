import { InputError } from "../../input-error.js";
import type { Output } from "../io/output.js";

export interface Selection {
  /** The most records to write; Infinity for no limit. */
  count: number;
  /** With replacement. */
  repeat: boolean;
  /** Ends the records that do not come from a file. */
  terminator: number;
}

/** Writes records that have all been read, and returns how many it wrote. */
export type WriteRecords = (output: Output) => Promise<number>;

export const nothingToRepeat = (): InputError => new InputError("no lines to repeat");
