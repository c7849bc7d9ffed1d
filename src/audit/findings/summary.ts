import { listed } from "../../text/words.js";
import type { LiftedCode, Report } from "../model/report.js";

export interface Section {
  label: string;
  lines: string[];
  /** Spaces and line breaks are to be kept. */
  isCode?: boolean;
}

const FAULTS: Record<NonNullable<Report["fault"]>, string> = {
  algorithm: "The algorithm is at fault: the bias remains on a secure generator.",
  generator: "The generator is at fault: on a secure one, the bias goes away.",
};

const NO_KNOWN_CAUSE = "No known fault fits the data well enough to be named.";

function fixOf({ diagnosis, clue, fault, subject, pick, tests, law }: Report): string {
  if (diagnosis) return diagnosis.fix;
  if (tests.some(({ id, rejected }) => id === "same-seed" && rejected)) {
    return 'Make the order depend on the seed alone, and take 0 and "" as seeds too, or use shuffle(items, { seed }) from fairshuffle.';
  }
  if (clue) return clue.fix;
  if (fault === "generator") return "Draw from the system's secure generator.";
  if (law) return law.fix;
  const unknown = "The cause is not known, so no repair can be named.";
  if (subject.kind === "log")
    return `${unknown} Starting from the pattern, check how the record was made, then how the items were mixed.`;
  const replacement =
    subject.kind === "program"
      ? ""
      : ` Or replace the whole with ${pick === null ? "shuffle" : "sample"}() from fairshuffle.`;
  return `${unknown} Starting from the pattern, check where the random numbers come from and how each is used, and audit again after each change.${replacement}`;
}

function exactLines({ exact, exactBounds }: Report): string[] {
  const uniform = exact.filter(({ totalVariation }) => totalVariation === "0");
  const sizes = (entries: { size: number }[]): string =>
    listed(
      entries.map(({ size }) => `${size}`),
      8,
    );
  const bound = Math.max(...exactBounds.map(({ totalVariationBounds }) => totalVariationBounds[1]));
  return [
    ...(uniform.length > 0
      ? [`With ${sizes(uniform)} cards and an ideal generator, every result is exactly as likely as any other.`]
      : []),
    ...(exactBounds.length > 0
      ? [
          `With ${sizes(exactBounds)} cards and an ideal generator, the total variation from fair is at most ${bound.toPrecision(2)}.`,
        ]
      : []),
  ];
}

const MOST_CODE_LINES = 24;

function numbered({ line, endLine, text }: LiftedCode): string[] {
  const lines = text.replaceAll("\t", "  ").split(/\r\n?|\n/);
  const indent = Math.min(...lines.filter((code) => code.trim()).map((code) => code.search(/\S/)));
  const shown = lines
    .slice(0, MOST_CODE_LINES)
    .map((code, at) => `${`${line + at}`.padStart(`${endLine}`.length)}  ${code.slice(indent)}`.trimEnd());
  return line + shown.length > endLine ? shown : [...shown, `and on to line ${endLine}`];
}

/** What a report says, in the order that a reader needs it. Terminal, page and assertFair all use these words. */
export function summaryOf(report: Report): Section[] {
  const { verdict, diagnosis, pattern, effects, fault, failure, sensitivity, needed, reading, warnings } = report;
  const isBiased = verdict === "biased";
  const doubt = warnings.find(({ id }) => id === "never-drawn");
  const sections: Record<string, (string | false | null | undefined)[]> = {
    Rule: [report.law?.summary],
    Cause: [
      failure?.message,
      isBiased && (doubt?.message ?? diagnosis?.summary ?? report.clue?.summary ?? NO_KNOWN_CAUSE),
      fault && FAULTS[fault],
    ],
    Input: [failure?.input],
    Pattern: [!diagnosis && pattern],
    Effect: effects.filter((effect) => diagnosis !== null || effect !== pattern),
    Fix: [isBiased && fixOf(report)],
    Needed: [needed?.summary],
    Checked: sensitivity ? [sensitivity.summary, ...exactLines(report)] : [],
    Unseen: [sensitivity?.blindSpots],
    Judged: report.lifted ? numbered(report.lifted) : [],
    Warning: warnings.filter((warning) => warning !== doubt).map(({ message }) => message),
    [report.subject.kind === "function" ? "Called" : "Read"]: reading?.notes ?? [],
  };
  return Object.entries(sections)
    .map(([label, lines]) => ({
      label,
      isCode: label === "Judged",
      lines: lines.filter((line) => typeof line === "string"),
    }))
    .filter(({ lines }) => lines.length > 0);
}
