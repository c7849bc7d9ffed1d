import { type Section, summaryOf } from "../audit/findings/summary.js";
import type { Report, TestResult, Verdict } from "../audit/model/report.js";
import type { ScanVerdict } from "../scan/result.js";
import { counted, shortened } from "../text/words.js";
import { formatP } from "./numbers.js";
import { printable } from "./printable.js";
import { terminalHeatMap } from "./terminal-heat-map.js";

export interface TerminalStyle {
  colour: boolean;
  columns: number;
}

export const LABEL_WIDTH = 9;
/** The heat map is the first thing to go when the report would not fit one screen. */
const SCREEN_LINES = 24;
const VERDICT_COLOURS: Record<Verdict | ScanVerdict, string> = {
  "no-bias-found": "1;32",
  biased: "1;31",
  broken: "1;31",
  inconclusive: "1;33",
  "not-judged": "1;33",
};
export const [BOLD, DIM]: string[] = ["1", "2"];

export const painted = (text: string, code: string, { colour }: TerminalStyle): string =>
  colour ? `\x1b[${code}m${text}\x1b[0m` : text;

export const paintedVerdict = (verdict: Verdict | ScanVerdict, style: TerminalStyle): string =>
  painted(verdict.replaceAll("-", " ").toUpperCase(), VERDICT_COLOURS[verdict], style);

export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

export function sectionLines({ label, lines, isCode }: Section, style: TerminalStyle): string[] {
  return lines
    .flatMap((line) => (isCode ? shortened : wrap)(printable(line), style.columns - LABEL_WIDTH))
    .map(
      (line, i) =>
        (i === 0 ? painted(label, BOLD, style) + " ".repeat(LABEL_WIDTH - label.length) : " ".repeat(LABEL_WIDTH)) +
        line,
    );
}

function testLines({ tests, skipped, exact }: Report): string[] {
  const nameOf = ({ id, probe }: TestResult): string => (probe === null ? id : `${id} (${probe})`);
  const nameWidth = Math.max(4, ...tests.map((test) => nameOf(test).length));
  const row = (name: string, ...cells: string[]): string =>
    name.padEnd(nameWidth) + cells.map((cell) => cell.padStart(11)).join("");
  return [
    row("Test", "Size", "Statistic", "p", "Adjusted"),
    ...tests
      .toSorted((a, b) => a.size - b.size)
      .map((test) =>
        row(
          nameOf(test),
          `${test.size}`,
          `${Number(test.statistic.toPrecision(4))}`,
          formatP(test.pValue),
          formatP(test.adjustedPValue),
          ...(test.rejected ? ["rejected"] : []),
        ),
      ),
    "",
    ...exact.map(({ size, totalVariation }) => `Exact total variation at size ${size}: ${totalVariation}`),
    ...skipped.map(({ id, size, reason }) => `Skipped ${id} at size ${size}: ${printable(reason)}`),
  ];
}

function footer({ tests, alpha }: Report, verbose: boolean): string {
  const rejected = tests.filter((test) => test.rejected).length;
  const tally = `${rejected} of ${counted(tests.length, "test")} rejected, at a false-alarm rate of ${alpha} in all.`;
  return verbose ? tally : `${tally} --verbose lists them.`;
}

function heatMapLines({ verdict, observations, size, items, tests }: Report, style: TerminalStyle): string[] {
  // A flat map of the main size would seem to deny a bias that only a longer list shows.
  const biased = tests.filter(({ rejected, probe }) => rejected && probe === null).map((test) => test.size);
  const shown = biased.includes(size) ? size : Math.max(size, ...biased);
  const main = observations.find((observation) => observation.size === shown);
  return main && main.samples > 1 && (verdict === "biased" || verdict === "no-bias-found")
    ? terminalHeatMap(main, { ...style, items })
    : [];
}

/** Verdict, cause, effect and fix first; the tests last. */
export function terminalReport(report: Report, style: TerminalStyle & { verbose: boolean }): string {
  const verdict = paintedVerdict(report.verdict, style);
  const words = summaryOf(report).flatMap((section) => sectionLines(section, style));
  const picture = heatMapLines(report, style);
  const hasTests = report.tests.length > 0 && (style.verbose || report.verdict !== "broken");
  const ending = hasTests ? wrap(footer(report, style.verbose), style.columns) : [];
  const fits = style.verbose || 4 + words.length + picture.length + ending.length <= SCREEN_LINES;
  const blocks = [
    [`${verdict}  ${printable(report.subject.name)}`],
    words,
    fits ? picture : [],
    style.verbose && hasTests ? testLines(report) : [],
    ending.map((line) => painted(line, DIM, style)),
  ];
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join("\n").trimEnd())
    .join("\n\n")}\n`;
}
