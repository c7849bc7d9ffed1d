import { type Finding, isFaulty, type Remark, type Replacement, type Scan } from "../../scan/result.js";
import { counted, grouped, listed, shortened } from "../../text/words.js";
import { printable } from "../printable.js";
import { DIM, LABEL_WIDTH, painted, paintedVerdict, sectionLines, type TerminalStyle, wrap } from "../terminal.js";
import { auditCommand, causeOf, sourceLines } from "./words.js";

const MOST_SOURCE_LINES = 12;
const MOST_UNREAD = 20;
const SHORT_AUDITS = "These were short audits. For a full one: npx fairshuffle audit FILE:LINE";
const MARGIN = " ".repeat(LABEL_WIDTH);

const asText = (line: string): string => printable(line.replaceAll("\t", "  "));

function heading({ path, line, name, verdict }: Finding, style: TerminalStyle): string {
  return `${printable(path)}:${line}  ${paintedVerdict(verdict, style)}${name ? `  ${printable(shortened(name, 60))}` : ""}`;
}

function section(label: string, sentences: (string | null)[], style: TerminalStyle): string[] {
  return sectionLines({ label, lines: sentences.filter((sentence) => sentence !== null) }, style);
}

function excerpt(finding: Finding, text: string, style: TerminalStyle): string[] {
  const all = sourceLines(text, finding);
  const lines = all.slice(0, MOST_SOURCE_LINES).map(asText);
  const indent = Math.min(...lines.map((line) => line.search(/\S/)).filter((column) => column >= 0));
  const row = (label: string, code: string): string =>
    `${painted(`${label.padStart(LABEL_WIDTH - 3)} |`, DIM, style)} ${shortened(code, 2 * style.columns)}`.trimEnd();
  return [
    ...lines.map((line, i) => row(`${finding.line + i}`, line.slice(indent))),
    ...(all.length > lines.length ? [row("", `… and ${counted(all.length - lines.length, "more line")}`)] : []),
  ];
}

/** Code is never wrapped, so that it can be copied. */
const codeLines = (code: string): string[] => code.split(/\r\n?|\n/).map((line) => `${MARGIN}  ${asText(line)}`);

/** A definition is printed once, and noted in `defined`. */
function supplyLines({ path, line }: Finding, replacement: Replacement, defined: Map<string, string>): string[] {
  const { definition } = replacement;
  const imported = replacement.import ? [`${MARGIN}and add`, ...codeLines(replacement.import)] : [];
  if (definition === null) return imported;
  const lead = MARGIN + (replacement.import ? "or, with no dependency," : "and add");
  const earlier = defined.get(definition);
  if (earlier) return [...imported, `${lead} the function shown for ${printable(earlier)}`];
  defined.set(definition, `${path}:${line}`);
  return [...imported, lead, ...codeLines(definition)];
}

function fixLines({ replaces, code }: Replacement, style: TerminalStyle): string[] {
  if (replaces === null) {
    const advice = "These lines may do more than shuffle. Keep that, and take the order from";
    return [...section("Fix", [advice], style), ...codeLines(code)];
  }
  const old = /[\r\n]/.test(replaces) ? replaces.trim().split(/\s*[\r\n]\s*/) : null;
  const shown = old ? `${old[0]} … ${old[old.length - 1]}` : replaces;
  return [...section("Fix", ["Replace"], style), ...codeLines(shown), `${MARGIN}with`, ...codeLines(code)];
}

function faultLines(finding: Finding, text: string, defined: Map<string, string>, style: TerminalStyle): string[] {
  const { effect, replacement, warnings } = finding;
  return [
    heading(finding, style),
    ...excerpt(finding, text, style),
    ...section("Cause", [causeOf(finding)], style),
    ...section("Effect", [effect], style),
    ...(replacement ? [...fixLines(replacement, style), ...supplyLines(finding, replacement, defined)] : []),
    ...section("Warning", warnings, style),
    ...section("Report", [""], style).map((label) => label + printable(auditCommand(finding))),
  ];
}

function briefLines(finding: Finding, style: TerminalStyle): string[] {
  const { reason, warnings } = finding;
  return [heading(finding, style), ...section("Reason", [reason], style), ...section("Warning", warnings, style)];
}

function unreadLines(unread: Remark[]): string[] {
  const more = unread.length - MOST_UNREAD;
  return [
    ...unread.slice(0, MOST_UNREAD).map(({ path, reason }) => printable(`Not read: ${path} ${reason}.`)),
    ...(more > 0 ? [`Not read: ${grouped(more)} more, which --json lists.`] : []),
  ];
}

function leftOut({ skipped, otherLanguages }: Scan): string[] {
  const languages = Object.entries(otherLanguages).sort(([, a], [, b]) => b - a);
  const count = languages.reduce((sum, [, files]) => sum + files, 0);
  const names = listed(
    languages.map(([language]) => language),
    3,
  );
  const paths = listed(
    skipped.map(({ path }) => path),
    3,
  );
  return [
    skipped.length > 0 && `Skipped as built, vendored or minified: ${paths}. Name a path to have it read.`,
    count > 0 &&
      `${counted(count, "file")} in other languages (${names}) ${count === 1 ? "was" : "were"} not read. To judge a shuffle there, have a program print its orders: fairshuffle audit --command "PROGRAM"`,
  ].filter((sentence) => sentence !== false);
}

function total({ files, findings, silenced }: Scan): string {
  const count = (verdict: Finding["verdict"]): number =>
    findings.filter((finding) => finding.verdict === verdict).length;
  const parts = Object.entries({
    biased: count("biased"),
    broken: count("broken"),
    "with no bias found": count("no-bias-found"),
    "not judged": count("not-judged"),
    silenced: silenced.length,
  }).flatMap(([words, number]) => (number > 0 ? `${grouped(number)} ${words}` : []));
  const where = `in ${counted(files, "file")}`;
  if (parts.length === 0) return `No shuffle found ${where}. A call to a library's shuffle does not count.`;
  return `${counted(findings.length + silenced.length, "shuffle")} ${where}: ${parts.join(", ")}.`;
}

/** As a linter prints: the faults in full, the rest in brief, and a total. */
export function scanText(scan: Scan, style: TerminalStyle): string {
  const { findings, sources } = scan;
  const defined = new Map<string, string>();
  const brief = (verdict: Finding["verdict"]): string[] =>
    findings.filter((finding) => finding.verdict === verdict).flatMap((finding) => briefLines(finding, style));
  const cleared = brief("no-bias-found");
  const blocks = [
    ...findings.filter(isFaulty).map((finding) => faultLines(finding, sources.get(finding.path) ?? "", defined, style)),
    brief("not-judged"),
    cleared.length > 0 ? [...cleared, painted(SHORT_AUDITS, DIM, style)] : [],
    [...unreadLines(scan.unread), ...leftOut(scan).flatMap((sentence) => wrap(printable(sentence), style.columns))].map(
      (line) => painted(line, DIM, style),
    ),
    [total(scan)],
  ];
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join("\n"))
    .join("\n\n")}\n`;
}
