// SARIF 2.1.0, with every property that GitHub code scanning requires.
import type { Finding, Scan } from "../../scan/result.js";
import { printable } from "../printable.js";
import { lineHash } from "./line-hash.js";
import { auditCommand, causeOf, sourceLines } from "./words.js";

const DESCRIPTIONS = {
  biased: ["Biased shuffle", "Run many times, this shuffle gave some orders more often than others."],
  broken: ["Broken shuffle", "This shuffle lost or repeated an item, threw, or never ended."],
  "not-judged": ["Shuffle not judged", "This looks like a shuffle, but could not be run on its own."],
};
const GENERAL_HELP = "Use Fisher-Yates, as shuffle() from fairshuffle does.";
const NOT_JUDGED_HELP =
  "Move the shuffle into a function that takes an array, or put a comment above it: fairshuffle-ignore, and a reason.";

type Reported = Finding & { verdict: keyof typeof DESCRIPTIONS };

const isReported = (finding: Finding): finding is Reported => finding.verdict in DESCRIPTIONS;
const ruleIdOf = ({ verdict, diagnosis }: Reported): string => diagnosis?.id ?? verdict;
const levelOf = ({ verdict }: Reported): string => (verdict === "not-judged" ? "note" : "error");

/** In a message, brackets make a link and braces a placeholder (sections 3.11.5 and 3.11.6). */
const plain = (text: string): string =>
  printable(text)
    .replace(/[\\[\]]/g, "\\$&")
    .replace(/[{}]/g, "$&$&");

const artifactAt = (path: string): object => ({
  uri: path.toWellFormed().split("/").map(encodeURIComponent).join("/"),
  uriBaseId: "%SRCROOT%",
});

function ruleOf(finding: Reported): object {
  const { verdict, diagnosis } = finding;
  const [short, full] = DESCRIPTIONS[verdict];
  return {
    id: ruleIdOf(finding),
    shortDescription: { text: diagnosis ? `${short}: ${diagnosis.id}` : short },
    fullDescription: { text: full },
    help: { text: plain(diagnosis?.fix ?? (verdict === "not-judged" ? NOT_JUDGED_HELP : GENERAL_HELP)) },
    defaultConfiguration: { level: levelOf(finding) },
    properties: { tags: ["correctness"], precision: verdict === "not-judged" ? "low" : "very-high" },
  };
}

function messageOf(finding: Reported): string {
  const { verdict, reason, effect, replacement, warnings } = finding;
  const supply = [replacement?.import, replacement?.definition].filter(Boolean).join(" Or, with no dependency: ");
  return [
    `${DESCRIPTIONS[verdict][0]}. ${reason ?? [causeOf(finding), effect].filter(Boolean).join(" ")}`,
    ...warnings,
    ...(replacement
      ? [
          `${replacement.replaces === null ? "Take the order from" : "Replace it with"}: ${replacement.code}`,
          `Add: ${supply}`,
        ]
      : []),
    ...(verdict === "not-judged" ? [] : [`Full report: ${auditCommand(finding)}`]),
  ]
    .map((line) => plain(line.replace(/\s*\n\s*/g, " ")))
    .join("\n");
}

function resultOf(finding: Reported, text: string): object {
  const { path, line, endLine } = finding;
  const lines = sourceLines(text, finding);
  const region = {
    startLine: line,
    startColumn: Math.max(0, lines[0].search(/\S/)) + 1,
    endLine,
    endColumn: lines[lines.length - 1].length + 1,
  };
  return {
    ruleId: ruleIdOf(finding),
    level: levelOf(finding),
    message: { text: messageOf(finding) },
    locations: [{ physicalLocation: { artifactLocation: artifactAt(path), region } }],
    partialFingerprints: { primaryLocationLineHash: lineHash(text, line) },
  };
}

/** Fair and silenced shuffles are left out, since GitHub would open an alert for any result. */
export function sarifLog({ findings, unread, sources }: Scan, version: string): string {
  const reported = findings.filter(isReported);
  const rules = [...new Map(reported.map((finding) => [ruleIdOf(finding), ruleOf(finding)])).values()];
  const toolExecutionNotifications = unread.map(({ path, reason }) => ({
    level: "warning",
    message: { text: plain(`${path} ${reason}`) },
    locations: [{ physicalLocation: { artifactLocation: artifactAt(path) } }],
  }));
  const run = {
    tool: { driver: { name: "fairshuffle", semanticVersion: version, rules } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    originalUriBaseIds: { "%SRCROOT%": { description: { text: "The folder in which the scan was started." } } },
    columnKind: "utf16CodeUnits",
    results: reported.map((finding) => resultOf(finding, sources.get(finding.path) ?? "")),
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}
