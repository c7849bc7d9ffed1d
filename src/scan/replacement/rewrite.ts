import type { Supplied } from "./supply.js";

/** What to write in place of a shuffle, given the name of the function to call. */
export interface Rewrite {
  calls: Supplied;
  replaces: string | null;
  code(name: string): string;
}
