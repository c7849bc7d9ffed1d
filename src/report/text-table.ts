import type { Table } from "./table.js";

/** The headings and rows in columns: the first `wordColumns` flush left, and the numbers after them flush right. */
export function textTable({ headings, rows }: Pick<Table, "headings" | "rows">, wordColumns: number = 1): string[] {
  const lines = [headings, ...rows];
  const widths = headings.map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  const pad = (cell: string, column: number): string =>
    column < wordColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return lines.map((cells) => cells.map(pad).join("  ").trimEnd());
}
