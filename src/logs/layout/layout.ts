import type { Entry } from "../formats/entry.js";
import type { Grid } from "./search.js";

/** Where in a log's entries the items are. */
export interface Layout extends Grid {
  positions: number[];
  /** "sequence": the cells run on from entry to entry, and are cut into shuffles later. "columns": each is one. */
  shape: "rows" | "sequence" | "columns";
  /** The items in each row of a sequence, if known already. */
  rowLength?: number;
  /** The user named the cells, so others are never taken in. */
  isChosen: boolean;
  /** For comparing the readings of one text in two formats. */
  score: number;
  /** A message that stops the audit, if this reading wins. */
  doubt?: string;
  cautions: string[];
  /** The order before shuffling, where every entry records it too. */
  original?: string[];
  /** Turns one entry of the format into those that the layout reads. */
  expand?(entry: Entry): Entry[];
}
