// What a sample says about two neighbouring columns. Evidence is the natural logarithm of the odds.
import { range, share, sum } from "../counting.js";
import type { Token } from "../items/token.js";
import type { Column, Table } from "./table.js";

/** Odds of 1,000 to 1. */
const PROOF = 7;
/** What one clash says against a common drum, where it could only be a typing error. */
const CLASH = 3;
/** How many columns on either side are consulted. */
const REACH = 8;
/** Rows it takes for an unbroken order to be no chance. */
const ORDERED_ROWS = 12;

export type Order = (earlier: Token, later: Token) => boolean;

/** The orders in which draws are written down. */
export const ORDERS: Order[] = [(a, b) => a.value < b.value, (a, b) => a.value > b.value, (a, b) => a.key < b.key];

/** The pairs of equal cells between two columns, over all of their rows. */
function matches(left: Column, right: Column): number {
  let total = 0;
  for (const [key, count] of left.counts) total += count * (right.counts.get(key) ?? 0);
  return total;
}

/** The evidence that a column comes from one drum with the nearest of the others: they clash less than chance has it. */
function avoids(column: Column, others: Column[]): number {
  let [evidence, best] = [0, 0];
  for (const other of others) {
    let clashes = 0;
    for (let row = 0; row < column.tokens.length; row++) {
      if (column.tokens[row].key === other.tokens[row].key && column.tokens[row].key !== "") clashes++;
    }
    evidence += matches(column, other) / column.tokens.length - CLASH * clashes;
    best = Math.max(best, evidence);
    if (best > PROOF || evidence < -PROOF) break;
  }
  return best;
}

/** Whether columns clash too seldom to be separate things: at odds of 50 to 1 together, and each doing its part. */
export function neverClash(columns: Column[]): boolean {
  const evidence = columns.map((column) =>
    avoids(
      column,
      columns.filter((other) => other !== column),
    ),
  );
  return sum(evidence) / 2 > 4 && Math.min(...evidence) > Math.max(...evidence) / 4;
}

/** Whether the columns `run[at - 1]` and `run[at]` are proved to be of one draw. */
export function areTied(table: Table, run: number[], at: number): boolean {
  if (at < 1 || at >= run.length) return false;
  const before = run
    .slice(Math.max(0, at - REACH), at)
    .map((position) => table.column(position))
    .reverse();
  const after = run.slice(at, at + REACH).map((position) => table.column(position));
  const [[left], [right]] = [before, after];
  if (matches(left, right) === 0 && matches(before[1] ?? left, right) === 0 && matches(left, after[1] ?? right) === 0)
    return false;
  if (avoids(right, before) > PROOF || avoids(left, after) > PROOF) return true;
  // Two columns are often in order, as a start and an end are, so it takes three.
  const inOrder = (some: Column[], order: Order): boolean =>
    some.every(
      (column, at) =>
        column &&
        !column.isCounter &&
        (at === 0 || share(column.tokens, (token, row) => order(some[at - 1].tokens[row], token)) >= 0.9),
    );
  const triples = [
    [before[1], left, right],
    [left, right, after[1]],
  ];
  return left.tokens.length >= ORDERED_ROWS && triples.some((some) => ORDERS.some((order) => inOrder(some, order)));
}

/** How far apart two columns' values lie, in standard deviations of chance. */
export function distance(left: Column, right: Column): number {
  if (left.isCounter !== right.isCounter) return Number.POSITIVE_INFINITY;
  if (left.kind === "card") return 0;
  const rows = left.tokens.length;
  if (left.kind === "number") {
    const signs = left.tokens.map(({ value }, row) => Math.sign(value - right.tokens[row].value) || 0);
    return Math.abs(sum(signs)) / Math.sqrt(rows);
  }
  // Names from one pool match across the columns about as often as within each.
  const within = Math.sqrt((matches(left, left) - rows) * (matches(right, right) - rows)) || 0;
  return matches(left, right) > within / 4 ? 0 : Number.POSITIVE_INFINITY;
}

/** Whether the columns `some` are sorted far more often than by chance, while `next` does not carry that on. */
export function breaksOrder(some: Column[], next: Column): boolean {
  const chance = 1 / Math.exp(sum(range(1, some.length + 1).map(Math.log)));
  const rows = range(0, next.tokens.length);
  return [...ORDERS, (a: Token, b: Token) => a.key > b.key].some((order) => {
    const sorted = rows.filter((row) =>
      some.every((column, at) => at === 0 || order(some[at - 1].tokens[row], column.tokens[row])),
    );
    const carried = sorted.filter((row) => order(some[some.length - 1].tokens[row], next.tokens[row]));
    const expected = chance * rows.length;
    const surplus = sorted.length - expected;
    return (
      surplus > expected + 3 * Math.sqrt(expected) + 2 && carried.length - expected / (some.length + 1) < 0.6 * surplus
    );
  });
}
