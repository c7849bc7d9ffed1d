import type { Comparison, Result } from "../../audit/model/comparison.js";
import { heatScale } from "../heat-scale.js";
import { formatCount, withPlainSigns } from "../numbers.js";
import { printable } from "../printable.js";
import { paintedVerdict, wrap } from "../terminal.js";
import { type HeatMapOptions, heatLegendLines, heatMapLines } from "../terminal-heat-map.js";
import { textTable } from "../text-table.js";
import { figuresTable, frequencyEntries, gist, letterOf, positionEntries } from "./line-up.js";
import { textCurves } from "./text-curves.js";

const NARROWEST_MAP = 32;
const GUTTER = 3;

function verdictLines({ report }: Result, index: number, options: HeatMapOptions): string[] {
  return [
    `${letterOf(index)}  ${paintedVerdict(report.verdict, options)}  ${printable(report.subject.name)}`,
    ...wrap(printable(gist(report)), options.columns - 3).map((line) => `   ${line}`),
  ];
}

function tableLines(comparison: Comparison): string[] {
  const { headings, rows } = figuresTable(comparison);
  return textTable({
    headings: ["", ...headings],
    rows: rows.map((cells, index) => [letterOf(index), ...cells]),
  });
}

function curveLines(comparison: Comparison, columns: number): string[] {
  const entries = frequencyEntries(comparison);
  if (entries.length === 0) return [];
  const [{ data, observation }] = entries;
  const what = `${formatCount(data.counts.length)} ${data.kind === "orders" ? "orders" : "bins of the orders"}`;
  return [
    ...wrap(`The ${what} of ${formatCount(observation.size)} cards, sorted by count`, columns),
    ...textCurves(entries, columns),
  ];
}

/** Colour codes take no room. */
const visibleLength = (line: string): number =>
  line
    .split("\x1b")
    .join("")
    .replace(/\[[\d;]+m/g, "").length;

function abreast(blocks: string[][], width: number): string[] {
  const height = Math.max(...blocks.map((block) => block.length));
  return Array.from({ length: height }, (_, row) =>
    blocks
      .map((block) => (block[row] ?? "") + " ".repeat(Math.max(0, width + GUTTER - visibleLength(block[row] ?? ""))))
      .join("")
      .trimEnd(),
  );
}

function mapLines(comparison: Comparison, options: HeatMapOptions): string[] {
  const entries = positionEntries(comparison);
  if (entries.length === 0) return [];
  const scale = heatScale(entries.map((entry) => entry.data));
  const across = Math.max(
    1,
    Math.min(entries.length, Math.floor((options.columns + GUTTER) / (NARROWEST_MAP + GUTTER))),
  );
  const columns = Math.floor((options.columns + GUTTER) / across) - GUTTER;
  const maps = entries.map(({ index, data }) => [
    letterOf(index),
    ...heatMapLines(data, scale, { ...options, columns }),
  ]);
  const width = Math.max(...maps.flat().map(visibleLength));
  const lines = ["Where each card lands, on one scale"];
  for (let first = 0; first < maps.length; first += across)
    lines.push(...abreast(maps.slice(first, first + across), width));
  return [...lines, ...heatLegendLines(scale, "within the noise", options)];
}

export function comparisonText(comparison: Comparison, options: HeatMapOptions): string {
  const blocks = [
    comparison.results.flatMap((result, index) => verdictLines(result, index, options)),
    tableLines(comparison).map(withPlainSigns),
    curveLines(comparison, options.columns).map(withPlainSigns),
    mapLines(comparison, options),
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
