import type { Report } from "../../audit/model/report.js";
import { counted } from "../../text/words.js";
import { formatTotalVariation, TOTAL_VARIATION } from "../exact-table.js";
import { type Content, markup } from "../markup.js";
import { countedLeaves, formatCount, formatP } from "../numbers.js";
import { folded, tableOf } from "./figure.js";

function testTable({ tests, alpha }: Report): Content {
  const sorted = tests.toSorted((a, b) => a.pValue - b.pValue);
  const rejected = tests.filter((test) => test.rejected).length;
  const rows = sorted.map((test) => [
    test.probe === null ? test.id : `${test.id} (${test.probe})`,
    formatCount(test.size),
    formatP(test.pValue),
    formatP(test.adjustedPValue),
    test.rejected ? "bias" : "\u2013",
  ]);
  return folded("Every test", `${formatCount(rejected)} of ${formatCount(tests.length)} found bias`, [
    markup`<p class="fs-aside">p is the chance that a fair shuffle would look this uneven to one test. The adjusted
      one allows for the number of tests (Holm’s method), and counts as bias at ${String(alpha)} or less.</p>`,
    markup`<div class="fs-terse">${tableOf(
      { caption: "The strongest evidence first", headings: ["Test", "Size", "p", "Adjusted", "Found"], rows },
      (row) => (sorted[row].rejected ? "fs-rejected" : null),
    )}</div>`,
  ]);
}

function exactTable({ exact, exactBounds }: Report): Content {
  const rows = [
    ...exact.map(({ size, leaves, totalVariation }) => [
      `${size} cards`,
      formatTotalVariation(totalVariation),
      countedLeaves(leaves),
    ]),
    ...exactBounds.map(({ size, totalVariationBounds, reason }) => [
      `${size} cards`,
      totalVariationBounds.map((bound) => `${Number(bound.toPrecision(3))}`).join(" to "),
      reason,
    ]),
  ].sort();
  return folded(
    "Exact distances from fair",
    counted(rows.length, "size"),
    markup`<div class="fs-words">${tableOf({ caption: TOTAL_VARIATION, headings: ["Deck", "Total variation", "Decision tree"], rows })}</div>`,
  );
}

function skippedTable({ skipped }: Report): Content {
  const rows = skipped.map(({ id, size, reason }) => [id, formatCount(size), reason]);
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
