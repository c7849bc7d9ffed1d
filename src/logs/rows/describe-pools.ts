import { dayText } from "../items/dates.js";
import { brief, briefList, counted, grouped } from "../phrases.js";
import type { Eras } from "./eras.js";
import type { Pools } from "./parts.js";
import type { Pool } from "./pool.js";
import type { Caution, Remarks } from "./row.js";
import type { RowChecker } from "./row-checker.js";

const NATURAL_ORDERS: Record<Pool["spelling"]["kind"], string> = {
  number: "ascending",
  card: "clubs, diamonds, hearts, spades, ace low",
  name: "natural sort",
};

const ORDER_ASSUMED: Caution = {
  id: "order-assumed",
  message:
    "A single shuffle can only be compared with its original order, which was assumed to be alphabetical. " +
    "If it was not, a bias would go unseen: give --original.",
};

function outline(names: string[]): string {
  const shown = names.length > 10 ? [...names.slice(0, 4), "…", ...names.slice(-2)] : names;
  return shown.map(brief).join(", ");
}

function rowsOf({ width, spelling, withReplacement }: Pool, { names, different }: RowChecker, rows: number): string {
  const items = `${counted(names.length, spelling.kind)}${different === names.length ? "" : ` (${grouped(different)} different)`}`;
  if (width === names.length && !withReplacement) return `${counted(rows, "shuffle")} of ${items}`;
  return `${counted(rows, "draw")} of ${grouped(width)} from ${items}`;
}

function spanOf({ clock, starts }: Eras, era: number): string {
  const text = (time: number): string => (clock.isDated ? dayText(time) : `line ${time}`);
  return era === 0 ? `before ${text(starts[0])}` : `from ${text(starts[era - 1])} on`;
}

/** Sentences on the rows, the items and the original order. */
export function describePools(
  { pools, eras }: Pools,
  checkers: RowChecker[],
  rows: number[],
  hands?: number[],
): Remarks {
  const [pool] = pools;
  const parts = pools.map((one, at) => `${rowsOf(one, checkers[at], rows[at])}${eras ? ` ${spanOf(eras, at)}` : ""}`);
  const all = parts.join("; ");
  const { notes, warnings }: Remarks = { notes: [`Read ${all}.`], warnings: [] };
  if (eras && pools.length > 1) {
    warnings.push({
      id: "pool-changed",
      message: `The pool changes, so each era was judged by itself, under one alpha: ${all}.`,
    });
  } else if (pool.isGuessed) {
    notes.push("The pool was inferred from the draws. If it holds items that were never drawn, give --size.");
  }
  if (hands)
    notes.push(
      `Each row is sorted hands of ${briefList(hands.map(String), 8)}, so only who holds each item was judged.`,
    );
  const orders: Record<Pool["order"], string> = {
    natural: `assumed (${NATURAL_ORDERS[pool.spelling.kind]}; --original sets another)`,
    given: "as given",
    logged: "as the log records it",
  };
  if (pools.length === 1) notes.push(`Original order, ${orders[pool.order]}: ${outline(checkers[0].names)}.`);
  if (String(rows) === "1" && pool.order === "natural" && pool.spelling.kind === "name") warnings.push(ORDER_ASSUMED);
  return { notes, warnings };
}
