import type { BoundedDistribution, ExactDistribution, Report, Skipped, TestResult } from "../../audit/report.js";
import { formatTotalVariation } from "../exact-table.js";
import { type Content, markup } from "../markup.js";
import { counted, formatCount } from "../numbers.js";
import { folded, tableOf } from "./figure.js";

function formatP(p: number): string {
  if (p < 1e-300) return "<1e-300";
  return p < 0.001 ? p.toExponential(1) : p.toPrecision(2);
}

function testTable({ tests, alpha }: Report): Content {
  const sorted: TestResult[] = tests.toSorted((a: TestResult, b: TestResult): number => a.pValue - b.pValue);
  const rejected: number = tests.filter((test: TestResult): boolean => test.rejected).length;
  const rows: string[][] = sorted.map((test: TestResult): string[] => [
    test.probe === null ? test.id : `${test.id} (${test.probe})`,
    formatCount(test.size),
    formatP(test.pValue),
    formatP(test.adjustedPValue),
    test.rejected ? "bias" : "\u2013",
  ]);
  return folded("Every test", `${formatCount(rejected)} of ${formatCount(tests.length)} found bias`, [
    markup`<p class="fs-aside">The p-value is the chance that a fair shuffle would look this uneven to one test. The adjusted
      one allows for the number of tests (Holm’s method), and counts as bias at ${String(alpha)} or less.</p>`,
    tableOf(
      { caption: "The strongest evidence first", headings: ["Test", "Size", "p-value", "Adjusted", "Found"], rows },
      (row: number): string | null => (sorted[row].rejected ? "fs-rejected" : null),
    ),
  ]);
}

function exactTable({ exact, exactBounds }: Report): Content {
  const rows: string[][] = [
    ...exact.map(({ size, leaves, totalVariation }: ExactDistribution): string[] => [
      `${size} cards`,
      formatTotalVariation(totalVariation),
      counted(leaves, "leaf", "leaves"),
    ]),
    ...exactBounds.map(({ size, totalVariationBounds, reason }: BoundedDistribution): string[] => [
      `${size} cards`,
      totalVariationBounds.map((bound: number): string => `${Number(bound.toPrecision(3))}`).join(" to "),
      reason,
    ]),
  ].sort();
  const caption = "Total variation is the share of all shuffles that would have to change for the result to be fair";
  return folded(
    "Exact distances from fair",
    counted(rows.length, "size"),
    markup`<div class="fs-words">${tableOf({ caption, headings: ["Deck", "Total variation", "Decision tree"], rows })}</div>`,
  );
}

function skippedTable({ skipped }: Report): Content {
  const rows: string[][] = skipped.map(({ id, size, reason }: Skipped): string[] => [id, formatCount(size), reason]);
  return folded(
    "Tests left out",
    formatCount(rows.length),
    markup`<div class="fs-words">${tableOf({ caption: "What did not run, and why", headings: ["Test", "Size", "Reason"], rows })}</div>`,
  );
}

/** The evidence in full, for those who want it. */
export function testTables(report: Report): Content[] {
  return [
    ...(report.tests.length > 0 ? [testTable(report)] : []),
    ...(report.exact.length + report.exactBounds.length > 0 ? [exactTable(report)] : []),
    ...(report.skipped.length > 0 ? [skippedTable(report)] : []),
  ];
}
