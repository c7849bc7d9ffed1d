import { share } from "../counting.js";
import type { Entry } from "../formats/entry.js";
import { isNumberOrCard, readToken } from "../items/token.js";
import { listed } from "../phrases.js";
import type { Splitter } from "./splitters.js";
import type { Table } from "./table.js";

/** One way of seeing each entry of a log as a row of cells. */
export interface View {
  cellsOf(entry: Entry): string[];
  /** The names of the cells, where the format gives them. */
  names: readonly string[] | null;
  /** The cells were written as one list. */
  isList: boolean;
  /** Where the cells come from, such as 'column "deck", split at spaces'. Empty for the entry's own cells. */
  source: string;
  /** The value of --columns that leads to it, if one does. */
  selector?: string;
  needsWhole?: boolean;
}

const BOUNDARY = /[\s,;|=<>([\]):]/g;
const BOUNDARY_BESIDE_TIMES = /[\s,;|=<>([\])]|(?<!\d):|:(?!\d\d\b)/g;
const ENDS_IN_TIME = /(?<![\d#])[0-2]?\d:[0-5]\d\s*$/;
/** What an entry without the list has, as opposed to one whose list is empty. */
export const NO_CELLS: string[] = [];

/** A bracketed format keeps a line's outside text in its first field, which is no column. */
export function ownCells(fieldNames: readonly string[] | null): View {
  const cellsOf = ({ cells }: Entry): string[] => (fieldNames ? cells.slice(1) : cells);
  return { cellsOf, names: fieldNames?.slice(1) ?? null, isList: false, source: "" };
}

export function listField(fieldNames: readonly string[], field: number): View {
  const name = fieldNames[field];
  return {
    cellsOf: ({ lists }) => lists?.[field] ?? NO_CELLS,
    names: null,
    isList: true,
    source: name === "list" ? "the list" : `the list "${name}"`,
    selector: name,
  };
}

export function splitCell(parent: View, position: number, label: string, splitter: Splitter): View {
  const { split, description, givesList = false, needsWhole } = splitter;
  return {
    cellsOf: (entry) => split(parent.cellsOf(entry)[position] ?? ""),
    names: null,
    isList: givesList,
    source: `${[parent.source, label].filter(Boolean).join(", ") || "the line"}, split ${description}`,
    selector: parent.source === "" ? label.replace(/^column "?|"$/g, "") || undefined : parent.selector,
    needsWhole,
  };
}

/** Several lists, end to end: the hands of a deal. */
export function joined(parts: [view: View, positions: number[]][]): View {
  const cellsOf = (entry: Entry): string[] =>
    parts.flatMap(([view, positions]) => view.cellsOf(entry).slice(positions[0]));
  const source = `${listed(parts.map(([view]) => view.selector ?? view.source))}, end to end`;
  return { cellsOf, names: null, isList: true, source };
}

/** The item at one end of a cell that also holds a label: "Hand 12: AS", or "KD (took 3 ms)". */
function itemAtEnd(cell: string, side: "start" | "end", known: Set<string>, hasTimes: boolean): string {
  const cuts = Array.from(
    cell.slice(0, 300).matchAll(hasTimes ? BOUNDARY_BESIDE_TIMES : BOUNDARY),
    (match) => match.index,
  );
  const parts =
    side === "end" ? cuts.map((cut) => cell.slice(cut + 1)) : cuts.reverse().map((cut) => cell.slice(0, cut));
  const tokens = [cell, ...parts].map(readToken).filter(({ kind }) => kind !== "blank");
  const item = tokens.find(({ key }) => known.has(key)) ?? tokens.find(isNumberOrCard);
  // An item that is always first is in no other column, and only the label's colon shows where it starts.
  return item?.text ?? (side === "end" ? cell.replace(/^.*(?:: |=)/s, "") : cell);
}

/** The same cells, with the text before the first item and after the last taken off. */
export function peeled(view: View, table: Table, first: number, last: number, known: Set<string>): View {
  const hasTimes = first >= 0 && share(table.column(first).tokens, ({ text }) => ENDS_IN_TIME.test(text)) > 0.95;
  const cellsOf = (entry: Entry): string[] => {
    const cells = view.cellsOf(entry).slice();
    if (first >= 0 && first < cells.length) cells[first] = itemAtEnd(cells[first], "end", known, hasTimes);
    // "Ana, Bo and Cy".
    if (last === cells.length - 1)
      cells.push(...(cells.pop() as string).split(/\s(?:and|&)\s/, 2).filter((part) => part.trim() !== ""));
    const end = last === table.width - 1 ? cells.length - 1 : last;
    if (end >= 0 && end < cells.length) cells[end] = itemAtEnd(cells[end], "start", known, true);
    return cells;
  };
  return { ...view, cellsOf, source: `${view.source || "the line"}, without the text around the items` };
}
