import type { Supplied } from "./supply.js";

/** Writes a call that shuffles the items. */
export type WriteCall = (items: string) => string;

/** What to write in place of a shuffle. */
export interface Rewrite {
  calls: Supplied;
  replaces: string | null;
  code(call: WriteCall): string;
}
