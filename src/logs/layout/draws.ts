import { ascending, countEach, highest, isDistinct, range, share } from "../counting.js";
import type { Kind } from "../items/token.js";
import { numberedSeries } from "./column-names.js";
import { hasOwnRange, keysAt, sharesDrum, spanOf } from "./drums.js";
import { type Choice, withoutExtras } from "./extras.js";
import { EDGE, type Finding, type Table, WIDEST_STUDIED } from "./table.js";

/** Whether two neighbouring columns may come from one pool. Those of sorted draws overlap only in part. */
function areOfOneScale(table: Table, left: number, right: number): boolean {
  const [[lowA, highA], [lowB, highB]] = [spanOf(table, [left]), spanOf(table, [right])];
  if (table.rows.length < 10) return table.isList || Math.max(highA, highB) <= 30 * Math.max(3, Math.min(highA, highB));
  const [narrow, wide] = ascending([highA - lowA + 1, highB - lowB + 1]);
  return lowB <= highA + 1 && lowA <= highB + 1 && (wide <= 12 * narrow || narrow === 1);
}

function numberColumns(table: Table): number[] {
  const { length } = table.rows;
  const positions = table.positionsOf("number").filter((position) => {
    const isWhole = share(table.column(position).tokens, ({ value }) => Number.isInteger(value)) > 0.8;
    // The first ball rises too, where the file was sorted by it.
    const isId =
      table.isCounter(position) &&
      !sharesDrum(table, position, range(position + 1, Math.min(position + 4, table.width)));
    return isWhole && !isId && !(length >= 20 && table.holdsAShuffle(position));
  });
  const series = numberedSeries(table.names, table.positionsOf("number"));
  const chains: number[][] = [];
  for (const position of ascending(new Set([...positions, ...series]))) {
    const chain = chains.at(-1);
    const last = chain?.at(-1) ?? -1;
    const isLinked = series.includes(last) && series.includes(position);
    if (chain && (isLinked || areOfOneScale(table, last, position))) chain.push(position);
    else chains.push([position]);
  }
  return highest(chains, (chain) => chain.length) ?? [];
}

/** The columns of names whose values turn up in each other. */
function nameColumns(table: Table): number[] {
  const isItem = (position: number): boolean => !["blank", "other"].includes(table.column(position).kind);
  const all = range(0, table.width).filter(isItem);
  const names = table.positionsOf("name");
  if (names.length < 2) return [];
  const series = numberedSeries(table.names, all);
  const columnsWith = countEach(all.flatMap((at) => [...table.column(at).counts.keys()]));
  const shared = (table.isList ? all : names).filter((position) => {
    const { tokens } = table.column(position);
    return share(tokens, ({ key }) => (columnsWith.get(key) ?? 0) > 1) >= 0.3;
  });
  const isOfNames = series.some((position) => names.includes(position));
  return table.isList && names.length === table.width
    ? names
    : ascending(new Set([...shared, ...(isOfNames ? series : [])]));
}

/** Any two columns of numbers, such as an age and a score, could pass for draws of two. */
function areUnrelated(table: Table, positions: number[]): boolean {
  if (positions.length > 2 || table.isList || numberedSeries(table.names, positions).length > 0) return false;
  const [left, right] = positions;
  const isSorted = table.rows.every((row) => row[left].value < row[right].value);
  return !isSorted && (hasOwnRange(table, left, [right]) || hasOwnRange(table, right, [left]));
}

/** Rows this wide are taken whole, but for labels and ids at their start. */
function wideDraws(table: Table): number[] {
  const { kind } = table.column(table.width >> 1);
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
    const [kind, candidates]: [Kind, number[]] = highest(groups, ([, group]) => group.length) ?? groups[0];
    if (candidates.length < 2) return null;
    if (kind === "number" && areUnrelated(table, candidates)) return null;
    choice = withoutExtras(table, candidates, kind);
  }
  const rows = table.rows.map((row) => keysAt(row, choice.positions));
  if (rows.every((keys) => keys.every((key, at) => key === rows[0][at]))) return null;
  // Rows with repeats count for a little, so that the fault is reported where no better reading exists.
  const valid = rows.filter(isDistinct).length;
  return { ...choice, shape: "draws", rows: valid + (rows.length - valid) * 0.7 };
}
