// Which reading of the file has the names, and in which cells. Where that is in doubt, it asks.
import { nameKey, tidy } from "../../draw/names.js";
import { InputError } from "../../input-error.js";
import type { Entry } from "../../logs/formats/entry.js";
import { show } from "../../text/show.js";
import { listed } from "../../text/words.js";
import type { OpenedList, Table } from "./open-list.js";

/** A column is named by its heading, or by its number from 1. */
export interface ListFlags {
  column?: string[];
  tickets?: string;
  sheet?: string;
}

export interface Layout {
  table: Table;
  /** The entrants start below it. Undefined if no column was named by a heading. */
  header: Entry | undefined;
  names: number[];
  tickets: number | undefined;
}

const isNumber = (column: string): boolean => /^[1-9]\d*$/.test(column);

const isSame = (a: string, b: string): boolean => nameKey(tidy(a)) === nameKey(tidy(b));

export const filled = (cells: string[]): string[] => cells.filter((cell) => cell.trim() !== "");

const headingsIn = ({ column = [], tickets }: ListFlags): string[] =>
  [...column, ...(tickets === undefined ? [] : [tickets])].filter((name) => !isNumber(name));

/** The widest row with these headings, so that a title above the table is not taken for it. */
function headerOf({ head }: Table, headings: string[]): Entry | undefined {
  const rows = head.filter(({ cells }) => headings.every((heading) => cells.some((cell) => isSame(cell, heading))));
  return rows.sort((a, b) => Math.min(2, filled(b.cells).length) - Math.min(2, filled(a.cells).length))[0];
}

const splitRows = ({ head }: Table): number => head.filter(({ cells }) => cells.length > 1).length;

/** The delimiter that cuts the most rows, if it cuts half of them. */
export function likelyTable(delimited: Table[]): Table | undefined {
  const [best] = delimited.toSorted((a, b) => splitRows(b) - splitRows(a));
  return splitRows(best) > 0 && 2 * splitRows(best) >= best.head.length ? best : undefined;
}

function firstCells({ head }: Table): string {
  // The first of the widest rows, since a title may stand above the headings.
  const [cells = []] = head.map((row) => filled(row.cells)).sort((a, b) => b.length - a.length);
  return cells.length === 0 ? "It is empty." : `Its columns have ${listed(cells.map(show), 30)}.`;
}

function textTable(lines: Table, delimited: Table[], flags: ListFlags, isNamedAsTable: boolean): Table {
  if (flags.sheet !== undefined) throw new InputError("--sheet is for a workbook, and this is text.");
  if (!flags.column && !isNamedAsTable) return lines;
  const headings = headingsIn(flags);
  if (headings.length === 0) return likelyTable(delimited) ?? lines;
  // Only a delimiter in the header counts: under a lone heading, the comma of "Smith, Jo" is part of the name.
  const cut = delimited.find((table) => (headerOf(table, headings)?.cells.length ?? 0) > 1);
  return cut ?? (headerOf(lines, headings) ? lines : (likelyTable(delimited) ?? lines));
}

function sheetTable(sheets: Table[], flags: ListFlags): Table {
  const { sheet } = flags;
  const named = sheets.filter((table) =>
    sheet === undefined ? table.head.length > 0 : isSame(`${table.sheet}`, sheet),
  );
  const headed = named.filter((table) => headerOf(table, headingsIn(flags)));
  const fitting = headed.length > 0 ? headed : named;
  if (fitting.length === 1 || (fitting.length === 0 && sheet === undefined)) return fitting[0] ?? sheets[0];
  const names = (fitting.length > 0 ? fitting : sheets).map((table) => show(table.sheet));
  throw new InputError(`Give --sheet as one of ${listed(names, 30)}.`);
}

function onlyColumn(table: Table): number {
  const used = new Set(table.head.flatMap(({ cells }) => [...cells.keys()].filter((at) => cells[at].trim() !== "")));
  if (used.size < 2) return [...used][0] ?? 0;
  throw new InputError(
    `This is a table. Give --column the heading or the number of the names. ${firstCells(table)} ` +
      "If each whole line is a name, save the list as a .txt file.",
  );
}

export function chooseLayout(list: OpenedList, flags: ListFlags, isNamedAsTable: boolean): Layout {
  if (flags.tickets !== undefined && !flags.column)
    throw new InputError("With --tickets, give --column for the names.");
  const table =
    "sheets" in list ? sheetTable(list.sheets, flags) : textTable(list.lines, list.delimited, flags, isNamedAsTable);
  const headings = headingsIn(flags);
  const header = headings.length > 0 ? headerOf(table, headings) : undefined;
  if (headings.length > 0 && !header) {
    const missing = headings.filter((heading) => !headerOf(table, [heading]));
    const names = listed((missing.length > 0 ? missing : headings).map(show), 10);
    throw new InputError(`No row near the top has the heading ${names}. ${firstCells(table)}`);
  }
  const cellOf = (column: string): number => {
    if (!header || isNumber(column)) return Number(column) - 1;
    const cells = [...header.cells.keys()].filter((at) => isSame(header.cells[at], column));
    if (cells.length === 1) return cells[0];
    throw new InputError(
      `Columns ${listed(
        cells.map((at) => `${at + 1}`),
        10,
      )} are headed ${show(column)}. Give a number.`,
    );
  };
  return {
    table,
    header,
    names: flags.column?.map(cellOf) ?? [onlyColumn(table)],
    tickets: flags.tickets === undefined ? undefined : cellOf(flags.tickets),
  };
}
