// Logs that record the deck as it was before shuffling.
import { range, sum } from "../counting.js";
import { readToken } from "../items/token.js";
import type { Pool } from "./pool.js";
import type { Row } from "./row.js";
import { RowChecker } from "./row-checker.js";

/** An opening row in the original order is taken for a heading if chance gives it less than once in this many logs. */
const UNLIKELY_OPENING = 10_000;

/** The pool in the order that the log gives, provided that this is an order of the same items. */
export function inLoggedOrder(pool: Pool, order: string[]): Pool {
  const isSamePool = new RowChecker({ ...pool, width: pool.items.length }).accepts(order);
  return isSamePool ? { ...pool, items: order.map(readToken), order: "logged", isGuessed: false } : pool;
}

/**
 * The first row in the original order, if such rows open the log or its runs and stand nowhere else, or if
 * they open more runs than chance allows, and every one.
 * One of them among 52-card shuffles is enough for a verdict of biased. In `rows`, null marks the start of a run.
 */
export function openingOriginal(rows: (Row | null)[], { width, items }: Pool, checker: RowChecker): Row | undefined {
  const logOfOrders = sum(range(0, Math.min(width, 50)).map((at) => Math.log(items.length - at)));
  const found = range(0, rows.length).filter((at) => checker.isOriginal(rows[at]?.cells ?? []));
  const opens = (at: number): boolean => !rows[at - 1] && Boolean(rows[at + 1]);
  const openings = found.filter(opens).length;
  const runs = range(0, rows.length).filter((at) => rows[at] !== null && opens(at)).length;
  const others = rows.filter(Boolean).length - openings;
  const opensEveryRun = openings === runs && found.length - openings < 0.75 * others;
  const evidence = logOfOrders * (opensEveryRun ? runs : openings === found.length ? 1 : 0);
  return evidence < Math.log(UNLIKELY_OPENING) ? undefined : (rows[found.find(opens) ?? -1] ?? undefined);
}
