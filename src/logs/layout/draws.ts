import { ascending, countEach, highest, isDistinct, range, share, sum } from "../counting.js";
import { type Kind, keyOf, type Token } from "../items/token.js";
import { asRanges, listed } from "../phrases.js";
import { namesABonus, numberedSeries } from "./column-names.js";
import { type Column, columnLabel, EDGE, type Finding, type Table, WIDEST_STUDIED } from "./table.js";

/** Columns at each end that may belong to another drum. */
const MOST_EXTRAS = 8;
/** With fewer expected clashes than this, seeing none says nothing. */
const TELLING_CLASHES = 6;
/** The logarithm of one chance in a million. */
const UNLIKELY = -14;

type Span = [low: number, high: number];
/** Items repeated within a row: how many there are, and how many there would be if the columns were independent. */
type Clashes = { seen: number; expected: number };
type Choice = Pick<Finding, "positions" | "doubt" | "caution">;

function keysAt(row: Token[], positions: number[]): string[] {
  return positions.map((position: number): string => row[position].key);
}

function clashes(table: Table, positions: number[]): Clashes {
  const rows: string[][] = table.rows.map((row: Token[]): string[] => keysAt(row, positions));
  const squares = (counts: Map<string, number>): number =>
    sum([...counts.values()].map((count: number): number => count ** 2));
  const ownPairs: number = sum(positions.map((position: number): number => squares(table.column(position).counts)));
  return {
    seen: sum(rows.map((keys: string[]): number => keys.length - new Set(keys).size)),
    expected: (squares(countEach(rows.flat())) - ownPairs) / (2 * rows.length),
  };
}

/** Where the columns' numbers lie, mistyped ones apart. */
function spanOf(table: Table, positions: number[]): Span {
  const values: number[] = ascending(
    positions.flatMap((position: number): number[] =>
      table.column(position).tokens.map(({ value }: Token): number => value),
    ),
  ).filter(Number.isFinite);
  const margin: number = Math.floor(values.length / 100);
  return [values[margin], values[values.length - 1 - margin]];
}

/** Whether two neighbouring columns may come from one pool. Those of sorted draws overlap only in part. */
function areOfOneScale(table: Table, left: number, right: number): boolean {
  const [[lowA, highA], [lowB, highB]]: Span[] = [spanOf(table, [left]), spanOf(table, [right])];
  if (table.rows.length < 10) return table.isList || Math.max(highA, highB) <= 30 * Math.max(3, Math.min(highA, highB));
  const [narrow, wide]: number[] = ascending([highA - lowA + 1, highB - lowB + 1]);
  return lowB <= highA + 1 && lowA <= highB + 1 && (wide <= 12 * narrow || narrow === 1);
}

function numberColumns(table: Table): number[] {
  const { length }: Token[][] = table.rows;
  const positions: number[] = table.positionsOf("number").filter((position: number): boolean => {
    const isWhole: boolean =
      share(table.column(position).tokens, ({ value }: Token): boolean => Number.isInteger(value)) > 0.8;
    // In a list, a column that only rises means that the rows were sorted.
    const mayCount: boolean = !table.isList || table.column(position).counts.size > 0.9 * length;
    return isWhole && !(mayCount && table.isCounter(position)) && !(length >= 20 && table.holdsAShuffle(position));
  });
  const series: number[] = numberedSeries(table.names, table.positionsOf("number"));
  const chains: number[][] = [];
  for (const position of ascending(new Set([...positions, ...series]))) {
    const chain: number[] | undefined = chains.at(-1);
    const last: number = chain?.at(-1) ?? -1;
    const isLinked: boolean = series.includes(last) && series.includes(position);
    if (chain && (isLinked || areOfOneScale(table, last, position))) chain.push(position);
    else chains.push([position]);
  }
  return highest(chains, (chain: number[]): number => chain.length) ?? [];
}

/** The columns of names whose values turn up in each other. */
function nameColumns(table: Table): number[] {
  const isItem = (position: number): boolean => !["blank", "other"].includes(table.column(position).kind);
  const all: number[] = range(0, table.width).filter(isItem);
  const names: number[] = table.positionsOf("name");
  if (names.length < 2) return [];
  const series: number[] = numberedSeries(table.names, all);
  if (series.length > 0 && series.some((position: number): boolean => names.includes(position))) return series;
  const columnsWith: Map<string, number> = countEach(
    all.flatMap((at: number): string[] => [...table.column(at).counts.keys()]),
  );
  const shared: number[] = (table.isList ? all : names).filter((position: number): boolean => {
    const { tokens }: Column = table.column(position);
    return share(tokens, ({ key }: Token): boolean => (columnsWith.get(key) ?? 0) > 1) >= 0.3;
  });
  return table.isList && names.length === table.width ? names : shared;
}

/** Leaves out what the header sets apart from "ball 1" to "ball 6", unless it plainly comes from the same drum. */
function byHeader(table: Table, positions: number[]): number[] {
  const plain: number[] = positions.filter((position: number): boolean => !namesABonus(table.names?.[position]));
  const series: number[] = numberedSeries(table.names, positions);
  if (series.length < positions.length / 2) return plain.length >= 2 ? plain : positions;
  const base: Clashes = clashes(table, series);
  return positions.filter((position: number): boolean => {
    if (series.includes(position)) return true;
    const { seen, expected }: Clashes = clashes(table, [...series, position]);
    return plain.includes(position) && seen === base.seen && expected - base.expected >= TELLING_CLASHES;
  });
}

/** The stretch that was recorded sorted, if the columns beside it were not: they are bonus balls or something else. */
function sortedStretch(table: Table, positions: number[]): number[] | null {
  const rises: boolean[][] = table.rows.map((row: Token[]): boolean[] =>
    positions.slice(1).map((position: number, at: number): boolean => row[position].value > row[positions[at]].value),
  );
  const sortedRows = (start: number, end: number): number =>
    rises.filter((row: boolean[]): boolean => !row.slice(start, end - 1).includes(false)).length;
  for (const [start, end] of windowsOf(positions.length)) {
    const sorted: number = sortedRows(start, end);
    const logOfOrders: number = sum(range(2, end - start + 1).map(Math.log));
    const byChance: number = rises.length * Math.exp(-logOfOrders);
    const isEvident: boolean = sorted > 3 * byChance && sorted * (Math.log(byChance / sorted) + 1) < UNLIKELY;
    // The widest stretch is the one that gains no more sorted rows by losing a column at either end.
    const inner: number = Math.max(sortedRows(start + 1, end), sortedRows(start, end - 1)) - byChance * (end - start);
    if (end - start >= 3 && isEvident && sorted >= 0.9 * inner) return positions.slice(start, end);
  }
  return null;
}

/** The ranges that are left after dropping a few columns at the ends, widest first. */
function windowsOf(width: number): Span[] {
  const most: number = Math.min(MOST_EXTRAS, Math.floor(width / 2));
  return range(0, most + 1).flatMap((dropped: number): Span[] =>
    range(0, dropped + 1).map((start: number): Span => [start, width - dropped + start]),
  );
}

/** The columns that never repeat one another, if the rest repeat them as often as another drum would. */
function clashFreeCore(table: Table, positions: number[]): number[] {
  const all: Clashes = clashes(table, positions);
  if (all.seen < 2 || all.seen <= all.expected / 100) return positions;
  for (const [start, end] of windowsOf(positions.length)) {
    const core: number[] = positions.slice(start, end);
    const { seen, expected }: Clashes = clashes(table, core);
    const restIsIndependent: boolean = all.seen - seen >= 0.3 * (all.expected - expected);
    if (expected >= TELLING_CLASHES && seen <= expected / 100 && restIsIndependent) return core;
  }
  return positions;
}

/** Whether a column's numbers keep to a part of the others' range, or leave it, beyond all chance. */
function hasOwnRange(table: Table, position: number, others: number[]): boolean {
  const covers = (inner: number[], outer: number[]): number => {
    const [low, high]: Span = spanOf(table, inner);
    const tokens: Token[] = outer.flatMap((at: number): Token[] => table.column(at).tokens);
    return share(tokens, ({ value }: Token): boolean => value >= low && value <= high);
  };
  const [ofOthers, ofOwn]: number[] = [covers([position], others), covers(others, [position])];
  const rows: number = table.rows.length;
  return (ofOthers < 0.85 && (rows - 2) * Math.log(ofOthers) < UNLIKELY) || (ofOwn < 0.5 && rows >= 5);
}

function labelsOf(table: Table, positions: number[]): string {
  return listed(positions.map((position: number): string => columnLabel(table.names, position)));
}

/** Sets bonus balls and other numbers apart from the draw. */
function withoutExtras(table: Table, candidates: number[], kind: Kind): Choice {
  const named: number[] = byHeader(table, candidates);
  const sorted: number[] | null = kind === "number" ? sortedStretch(table, named) : null;
  const positions: number[] = sorted ?? clashFreeCore(table, named);
  const extras: number[] = named.filter((position: number): boolean => !positions.includes(position));
  const choose = (some: number[]): string => `--columns ${asRanges(some)}`;
  if (extras.length > 0) {
    const areApart: boolean =
      kind === "number" && extras.every((position: number): boolean => hasOwnRange(table, position, positions));
    if (sorted || areApart) {
      const reason: string = sorted
        ? "not in sorted order with the rest"
        : "from another range, repeating the rest at times";
      const caution: string = `Left out ${labelsOf(table, extras)} as a bonus or another number: ${reason}.`;
      return { positions, caution: `${caution} To include everything, give ${choose(named)}.` };
    }
    const doubt: string =
      `The items in ${labelsOf(table, extras)} repeat others in their row, which the rest never do. If they come from ` +
      `another draw, give ${choose(positions)}; if they belong to the same one, give ${choose(named)} to see the rows.`;
    return { positions, doubt };
  }
  const isNamedSeries: boolean = numberedSeries(table.names, positions).length === positions.length;
  if (kind !== "number" || sorted || isNamedSeries || positions.length < 3) return { positions };
  // In few rows a column from another drum may never clash, and only its range gives it away.
  for (const edge of [positions[positions.length - 1], positions[0]]) {
    const rest: number[] = positions.filter((position: number): boolean => position !== edge);
    const [all, core]: Clashes[] = [clashes(table, positions), clashes(table, rest)];
    const sharesDrum: boolean = all.seen === core.seen && all.expected - core.expected >= TELLING_CLASHES;
    if (sharesDrum || core.seen > 1 || !hasOwnRange(table, edge, rest)) continue;
    const doubt: string =
      `The numbers in ${labelsOf(table, [edge])} cover another range than the rest. If they are a bonus or an id, ` +
      `give ${choose(rest)}; if they belong to the draw, give ${choose(positions)}.`;
    return { positions, doubt };
  }
  return { positions };
}

/** Any two columns of numbers, such as an age and a score, could pass for draws of two. */
function areUnrelated(table: Table, positions: number[]): boolean {
  if (positions.length > 2 || table.isList || numberedSeries(table.names, positions).length > 0) return false;
  const [left, right]: number[] = positions;
  const isSorted: boolean = table.rows.every((row: Token[]): boolean => row[left].value < row[right].value);
  return !isSorted && (hasOwnRange(table, left, [right]) || hasOwnRange(table, right, [left]));
}

/** Rows this wide are taken whole, but for labels and ids at their start. */
function wideDraws(table: Table): number[] {
  const { kind }: Column = table.column(table.width >> 1);
  const isLabel = (position: number): boolean => table.column(position).kind !== kind || table.isCounter(position);
  return range(table.isList ? 0 : range(0, EDGE).findLastIndex(isLabel) + 1, table.width);
}

/** The columns that hold draws of k items from a larger pool. */
export function findDraws(table: Table): Finding | null {
  let choice: Choice;
  if (table.width > WIDEST_STUDIED) choice = { positions: wideDraws(table) };
  else {
    const groups: [Kind, number[]][] = [
      ["number", numberColumns(table)],
      ["card", table.positionsOf("card")],
      ["name", nameColumns(table)],
    ];
    const [kind, candidates]: [Kind, number[]] =
      highest(groups, ([, group]: [Kind, number[]]): number => group.length) ?? groups[0];
    if (candidates.length < 2) return null;
    if (kind === "number" && areUnrelated(table, candidates)) return null;
    choice = withoutExtras(table, candidates, kind);
  }
  const rows: string[][] = table.rows.map((row: Token[]): string[] =>
    choice.positions.map((at: number): string => keyOf(row[at])),
  );
  if (rows.every((keys: string[]): boolean => keys.every((key: string, at: number): boolean => key === rows[0][at])))
    return null;
  // Rows with repeats count for a little, so that the fault is reported where no better reading exists.
  const valid: number = rows.filter(isDistinct).length;
  return { ...choice, shape: "draws", rows: valid + (rows.length - valid) * 0.7 };
}
