import { derangedShare } from "../model/laws/derangement.js";
import type { KnownWarning } from "../model/warnings.js";
import { fixedPoints } from "../tally/row-counters.js";
import { cellsOf, type Tally } from "../tally/tally.js";

const BEYOND_LUCK = 1e-4;

/** For a subject that was judged as a plain shuffle, and never left an item in place. */
export function derangementHint(tally: Tally): KnownWarning[] {
  const { samples, shape } = tally;
  if (cellsOf(tally, fixedPoints)?.[0] !== samples || derangedShare(shape.size) ** samples > BEYOND_LUCK) return [];
  const message =
    "No item ever kept its place. If that is meant, as in a Secret Santa, the above does not apply: audit it with --derangement (in code, derangement: true).";
  return [{ id: "other-law", message }];
}
