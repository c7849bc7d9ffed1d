import { highest, range, sum } from "../counting.js";
import type { Kind, Token } from "../items/token.js";
import { asRanges, listed } from "../phrases.js";
import { namesABonus, numberedSeries } from "./column-names.js";
import { clashes, hasOwnRange, type Span, sharesDrum, TELLING_CLASHES, UNLIKELY } from "./drums.js";
import { columnLabel, type Finding, type Table } from "./table.js";

/** Columns at each end that may belong to another drum. */
const MOST_EXTRAS = 8;

export type Choice = Pick<Finding, "positions" | "doubt" | "caution">;

/** Leaves out what the header sets apart from "ball 1" to "ball 6", unless it plainly comes from the same drum. */
function byHeader(table: Table, positions: number[]): number[] {
  const plain = positions.filter((position) => !namesABonus(table.names?.[position]));
  const series = numberedSeries(table.names, positions);
  if (series.length < positions.length / 2) return plain.length >= 2 ? plain : positions;
  return positions.filter(
    (position) => series.includes(position) || (plain.includes(position) && sharesDrum(table, position, series)),
  );
}

type Precedes = (left: Token, right: Token) => boolean;

/** Ascending, descending, and as text ("12" before "3"), which is how JavaScript and the shell sort by default. */
const SORT_ORDERS: Precedes[] = [
  (left, right) => left.value < right.value,
  (left, right) => left.value > right.value,
  (left, right) => left.key < right.key,
  (left, right) => left.key > right.key,
];

/** The stretch that was recorded sorted, if the columns beside it were not: they are bonus balls or something else. */
function sortedStretch(table: Table, positions: number[], precedes: Precedes): number[] | null {
  const inOrder = table.rows.map((row) =>
    positions.slice(1).map((position, at) => precedes(row[positions[at]], row[position])),
  );
  const sortedRows = (start: number, end: number): number =>
    inOrder.filter((row) => !row.slice(start, end - 1).includes(false)).length;
  for (const [start, end] of windowsOf(positions.length)) {
    const width = end - start;
    const sorted = sortedRows(start, end);
    const byChance = inOrder.length * Math.exp(-sum(range(2, width + 1).map(Math.log)));
    // A draw that merely favours a low first number is sorted up to `width` times too often, and must stay whole.
    const isUsual = sorted >= 0.9 * inOrder.length || sorted > 2 * width * byChance;
    const isEvident = isUsual && sorted * (Math.log(byChance / sorted) + 1) < UNLIKELY;
    // The widest stretch is the one that gains no more sorted rows by losing a column at either end.
    const inner = Math.max(sortedRows(start + 1, end), sortedRows(start, end - 1)) - byChance * width;
    if (width >= 3 && isEvident && sorted >= 0.9 * inner) return positions.slice(start, end);
  }
  return null;
}

/** The ranges that are left after dropping a few columns at the ends, widest first. */
function windowsOf(width: number): Span[] {
  const most = Math.min(MOST_EXTRAS, Math.floor(width / 2));
  return range(0, most + 1).flatMap((dropped) =>
    range(0, dropped + 1).map((start): Span => [start, width - dropped + start]),
  );
}

/** The columns that never repeat one another, if the rest repeat them as often as another drum would. */
function clashFreeCore(table: Table, positions: number[]): number[] {
  const all = clashes(table, positions);
  if (all.seen < 2 || all.seen <= all.expected / 100) return positions;
  for (const [start, end] of windowsOf(positions.length)) {
    const core = positions.slice(start, end);
    const { seen, expected } = clashes(table, core);
    const restIsIndependent = all.seen - seen >= 0.3 * (all.expected - expected);
    if (expected >= TELLING_CLASHES && seen <= expected / 100 && restIsIndependent) return core;
  }
  return positions;
}

function labelsOf(table: Table, positions: number[]): string {
  return listed(positions.map((position) => columnLabel(table.names, position)));
}

/** Sets bonus balls and other numbers apart from the draw. */
export function withoutExtras(table: Table, candidates: number[], kind: Kind): Choice {
  const named = byHeader(table, candidates);
  const sorted = highest(
    (kind === "number" ? SORT_ORDERS : []).map((order) => sortedStretch(table, named, order)),
    (stretch) => stretch?.length ?? 0,
  );
  const positions = sorted ?? clashFreeCore(table, named);
  const extras = named.filter((position) => !positions.includes(position));
  const choose = (some: number[]): string => `--columns ${asRanges(some)}`;
  if (extras.length > 0) {
    const areApart = kind === "number" && extras.every((position) => hasOwnRange(table, position, positions));
    if (sorted || areApart) {
      const reason = sorted ? "not in sorted order with the rest" : "from another range, repeating the rest at times";
      const caution = `Left out ${labelsOf(table, extras)} as a bonus or another number: ${reason}.`;
      return { positions, caution: `${caution} To include everything, give ${choose(named)}.` };
    }
    const doubt =
      `The items in ${labelsOf(table, extras)} repeat others in their row, which the rest never do. If they come from ` +
      `another draw, give ${choose(positions)}; if they belong to the same one, give ${choose(named)} to see the rows.`;
    return { positions, doubt };
  }
  const isNamedSeries = numberedSeries(table.names, positions).length === positions.length;
  if (kind !== "number" || sorted || isNamedSeries || positions.length < 3) return { positions };
  // In few rows a column from another drum may never clash, and only its range gives it away.
  for (const edge of [positions[positions.length - 1], positions[0]]) {
    const rest = positions.filter((position) => position !== edge);
    if (table.isList && table.isConstant(edge)) continue;
    if (sharesDrum(table, edge, rest) || clashes(table, rest).seen > 1 || !hasOwnRange(table, edge, rest)) continue;
    const doubt =
      `The numbers in ${labelsOf(table, [edge])} cover another range than the rest. If they are a bonus or an id, ` +
      `give ${choose(rest)}; if they belong to the draw, give ${choose(positions)}.`;
    return { positions, doubt };
  }
  return { positions };
}
