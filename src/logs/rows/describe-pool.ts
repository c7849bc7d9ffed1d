import { counted, grouped, shortened } from "../phrases.js";
import type { Pool } from "./pool.js";
import type { RowChecker } from "./row-checker.js";

const NATURAL_ORDERS: Record<Pool["spelling"]["kind"], string> = {
  number: "ascending",
  card: "clubs, diamonds, hearts, spades, ace low",
  name: "natural sort",
};

function outline(names: string[]): string {
  const shown = names.length > 10 ? [...names.slice(0, 4), "…", ...names.slice(-2)] : names;
  return shown.map(shortened).join(", ");
}

/** Sentences on the rows, the items and the original order. */
export function describePool(pool: Pool, { names, different }: RowChecker, rows: number): string[] {
  const kinds = different === names.length ? "" : ` (${grouped(different)} different)`;
  const items = `${counted(names.length, pool.spelling.kind)}${kinds}`;
  const notes = [
    pool.width === names.length
      ? `Read ${counted(rows, "shuffle")} of ${items}.`
      : `Read ${counted(rows, "draw")} of ${grouped(pool.width)} from ${items}.`,
  ];
  if (pool.isGuessed && pool.width < names.length) {
    notes.push("The pool was inferred from the draws. If it holds items that were never drawn, give --size.");
  }
  const orders: Record<Pool["order"], string> = {
    natural: `assumed (${NATURAL_ORDERS[pool.spelling.kind]}; --original sets another)`,
    given: "as given",
    logged: "as the log records it",
  };
  return [...notes, `Original order, ${orders[pool.order]}: ${outline(names)}.`];
}
