import type { OrderFrequencies } from "../../audit/model/report.js";
import { formatDeviation } from "../numbers.js";
import { type Entry, letterOf } from "./line-up.js";

const ROWS = 11;
const MOST_COLUMNS = 60;
/** Times the noise. With so few rows, this is enough for a fair curve to look flat. */
const HEADROOM = 2;

/** Each subject's counts, commonest first, drawn in its letter over the others; where they coincide, they take turns. */
export function textCurves(entries: Entry<OrderFrequencies>[], columns: number): string[] {
  const curves = entries.map(({ data }) => data.counts.map((count) => count / data.expected - 1).sort((a, b) => b - a));
  const quiet = HEADROOM * Math.max(...entries.map(({ data }) => data.band[1] / data.expected - 1));
  const high = Math.max(quiet, ...curves.flat());
  const low = Math.max(-1, Math.min(-quiet, ...curves.flat()));
  const rowOf = (deviation: number): number => Math.round(((high - deviation) / (high - low)) * (ROWS - 1));
  const labels = new Map([
    [rowOf(0), "fair"],
    [0, formatDeviation(high)],
  ]);
  if (rowOf(0) < ROWS - 1) labels.set(ROWS - 1, formatDeviation(low));
  const margin = Math.max(...[...labels.values()].map((label) => label.length));
  const width = Math.max(2, Math.min(MOST_COLUMNS, columns - margin - 2));

  const mark = (row: number, column: number): string => {
    const rank = Math.round((column * (curves[0].length - 1)) / (width - 1));
    const here = entries.filter((_, curve) => rowOf(curves[curve][rank]) === row);
    if (here.length === 0) return row === rowOf(0) ? "-" : " ";
    return letterOf(here[column % here.length].index);
  };
  const lines = Array.from({ length: ROWS }, (_, row) => {
    const marks = Array.from({ length: width }, (_, column) => mark(row, column)).join("");
    return `${(labels.get(row) ?? "").padStart(margin)} |${marks}`.trimEnd();
  });
  return [...lines, `${" ".repeat(margin + 2)}${"commonest".padEnd(width - "rarest".length)}rarest`];
}
