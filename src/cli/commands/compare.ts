import type { Command } from "commander";
import type { Comparison } from "../../audit/model/comparison.js";
import { InputError } from "../../input-error.js";
import { comparisonText } from "../../report/compare/comparison-text.js";
import { MOST_SUBJECTS } from "../../report/compare/line-up.js";
import { checkApplicable, type SubjectName, type SubjectOptions } from "../../subjects/audit-subject.js";
import { compareSubjects } from "../../subjects/compare-subjects.js";
import { addAuditFlags, subjectOptions } from "../audit-flags.js";
import { EXIT_CODES } from "../exit-codes.js";
import { outputFile } from "../output-file.js";
import { withProgress } from "../progress.js";
import { terminalStyle } from "../terminal-style.js";

interface Flags extends SubjectOptions {
  command?: string[];
  json?: boolean;
  html?: string;
}

const AFTER_HELP = `
Functions and known algorithms get the deck of the first log or program, or else the usual sweep.
Exit status: 1 if any is biased or broken, else 3 if any is inconclusive, else 0; 2 for bad usage or input.

Examples:
  fairshuffle compare naive-swap fisher-yates --size 6
  fairshuffle compare ./deck.ts lodash#shuffle --html compare.html
  fairshuffle compare deals.csv fisher-yates --command "python3 deal.py"`;

function subjectsOf(specs: string[], commands: string[]): SubjectName[] {
  const count = specs.length + commands.length;
  if (count < 2) {
    throw new InputError("Name at least two subjects, as in: compare naive-swap fisher-yates. For one, use audit.");
  }
  if (count > MOST_SUBJECTS)
    throw new InputError(`That is ${count} subjects. Compare at most ${MOST_SUBJECTS} at a time.`);
  if ([...specs, ...commands].includes("")) throw new InputError("A subject is empty. Name it, or leave it out.");
  if (specs.indexOf("-") !== specs.lastIndexOf("-")) {
    throw new InputError("Stdin (-) can be read only once. Save the other log to a file.");
  }
  return [...specs.map((spec) => ({ spec })), ...commands.map((command) => ({ command }))];
}

/** A finding outranks too little data, which outranks a clean result. */
function exitCodeOf({ results }: Comparison): number {
  const codes = results.map(({ report }) => EXIT_CODES[report.verdict]);
  return codes.includes(EXIT_CODES.biased) ? EXIT_CODES.biased : Math.max(...codes);
}

async function run(specs: string[], { command = [], json, html, ...flags }: Flags): Promise<void> {
  const subjects = subjectsOf(specs, command);
  const options = subjectOptions(flags);
  checkApplicable(subjects, options);
  const writePage = html === undefined ? undefined : outputFile("--html", html, specs);
  const comparison = await withProgress((hooks) => compareSubjects(subjects, { ...options, ...hooks }));
  process.exitCode = exitCodeOf(comparison);
  const pages = writePage && (await import("../../report/compare/comparison-page.js"));
  process.stdout.write(`${json ? JSON.stringify(comparison) : comparisonText(comparison, terminalStyle())}\n`);
  if (pages) writePage(pages.comparisonPage(comparison));
}

export function define(command: Command): void {
  command
    .description(`Audit 2 to ${MOST_SUBJECTS} shuffles, and show them side by side on shared scales.`)
    .argument("[subjects...]", "anything that audit takes: modules, packages, known algorithms, logs")
    .option("--command <line>", "a program that prints shuffles; may be repeated", (line, lines: string[] = []) => [
      ...lines,
      line,
    ])
    .option("--json", "print the comparison as JSON")
    .option("--html <file>", "also write the comparison as a self-contained page");
  addAuditFlags(command).addHelpText("after", AFTER_HELP).action(run);
}
