import type { Spelling } from "../items/spelling.js";
import type { Token } from "../items/token.js";

/** What every row of a log is checked against. */
export interface Pool {
  /** In their original order, once for each copy. */
  items: Token[];
  spelling: Spelling;
  /** Items in a row: all of them, or the k of a draw. */
  width: number;
  /** Where the original order comes from. */
  order: "natural" | "given" | "logged";
  /** The items were worked out from draws, so an unknown one may belong after all. */
  isGuessed: boolean;
  /** Each item is put back, and so may come any number of times in a row. */
  withReplacement?: boolean;
}

export function nameOf({ kind, key, text }: Token, spelling: Spelling): string {
  return kind === "number" && spelling.kind === "number" ? key : text;
}
