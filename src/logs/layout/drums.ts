// Evidence on whether columns of numbers are drawn from the same drum.
import { ascending, countEach, share, sum } from "../counting.js";
import type { Token } from "../items/token.js";
import type { Table } from "./table.js";

/** With fewer expected clashes than this, seeing none says nothing. */
export const TELLING_CLASHES: number = 6;
/** The logarithm of one chance in a million. */
export const UNLIKELY: number = -14;

export type Span = [low: number, high: number];
/** Items repeated within a row: how many there are, and how many there would be if the columns were independent. */
export type Clashes = { seen: number; expected: number };

export function keysAt(row: Token[], positions: number[]): string[] {
  return positions.map((position) => row[position].key);
}

export function clashes(table: Table, positions: number[]): Clashes {
  const rows = table.rows.map((row) => keysAt(row, positions));
  const squares = (counts: Map<string, number>): number => sum([...counts.values()].map((count) => count ** 2));
  const ownPairs = sum(positions.map((position) => squares(table.column(position).counts)));
  return {
    seen: sum(rows.map((keys) => keys.length - new Set(keys).size)),
    expected: (squares(countEach(rows.flat())) - ownPairs) / (2 * rows.length),
  };
}

/** Whether a column never repeats the others in its row, though it often would if it were independent of them. */
export function sharesDrum(table: Table, position: number, others: number[]): boolean {
  const [without, all] = [clashes(table, others), clashes(table, [...others, position])];
  return all.seen === without.seen && all.expected - without.expected >= TELLING_CLASHES;
}

/** Where the columns' numbers lie, mistyped ones apart. */
export function spanOf(table: Table, positions: number[]): Span {
  const values = ascending(
    positions.flatMap((position) => table.column(position).tokens.map(({ value }) => value)),
  ).filter(Number.isFinite);
  const margin = Math.floor(values.length / 100);
  return [values[margin], values[values.length - 1 - margin]];
}

/** Whether a column's numbers keep to a part of the others' range, or leave it, beyond all chance. */
export function hasOwnRange(table: Table, position: number, others: number[]): boolean {
  const covers = (inner: number[], outer: number[]): number => {
    const [low, high] = spanOf(table, inner);
    const tokens = outer.flatMap((at) => table.column(at).tokens);
    return share(tokens, ({ value }) => value >= low && value <= high);
  };
  const [ofOthers, ofOwn] = [covers([position], others), covers(others, [position])];
  const rows = table.rows.length;
  return (ofOthers < 0.85 && (rows - 2) * Math.log(ofOthers) < UNLIKELY) || (ofOwn < 0.5 && rows >= 5);
}
