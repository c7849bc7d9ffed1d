import type { Command } from "commander";
import { InputError } from "../../input-error.js";
import { terminalReport } from "../../report/terminal.js";
import { auditSubject, checkApplicable, type SubjectName, type SubjectOptions } from "../../subjects/audit-subject.js";
import { addAuditFlags, subjectOptions } from "../audit-flags.js";
import { EXIT_CODES } from "../exit-codes.js";
import { outputFile } from "../output-file.js";
import { withProgress } from "../progress.js";
import { terminalStyle } from "../terminal-style.js";

interface Flags extends SubjectOptions {
  command?: string;
  json?: boolean;
  html?: string;
  verbose?: boolean;
}

const AFTER_HELP = `
Exit status: 0 no bias found, 1 biased or broken, 2 bad usage or input, 3 inconclusive.
A module or a program runs with your permissions: this is no sandbox. FILE:LINE runs only the shuffle.

Examples:
  fairshuffle audit ./deck.ts
  fairshuffle audit src/Board.vue:14
  fairshuffle audit lodash#shuffle
  fairshuffle audit deals.csv --html report.html
  fairshuffle audit --command "python3 deal.py"`;

function subjectOf(spec: string | undefined, command: string | undefined): SubjectName {
  if (spec && command === undefined) return { spec };
  if (spec === undefined && command) return { command };
  throw new InputError('Name one thing to audit: a file, a package, a known algorithm, - for stdin, or --command "…".');
}

async function run(spec: string | undefined, { command, json, html, verbose = false, ...flags }: Flags): Promise<void> {
  const subject = subjectOf(spec, command);
  const options = subjectOptions(flags);
  checkApplicable([subject], options);
  const writePage = html === undefined ? undefined : outputFile("--html", html, spec ? [spec] : []);
  const { report } = await withProgress((hooks) => auditSubject(subject, { ...options, ...hooks }));
  process.exitCode = EXIT_CODES[report.verdict];
  const pages = writePage && (await import("../../report/html/report-page.js"));
  process.stdout.write(json ? `${JSON.stringify(report)}\n` : terminalReport(report, { ...terminalStyle(), verbose }));
  if (pages) writePage(pages.reportPage(report));
}

export function define(command: Command): void {
  command
    .description("Find out whether a shuffle is biased, and if so why.")
    .argument(
      "[subject]",
      "./file.ts, ./file.js#name, ./file.vue:LINE, package#name, a known algorithm, a log file, or - for stdin",
    )
    .option("--command <line>", "audit a program that prints shuffles")
    .option("--json", "print the report as JSON")
    .option("--html <file>", "also write the report as a self-contained page")
    .option("--verbose", "list every test");
  addAuditFlags(command).addHelpText("after", AFTER_HELP).action(run);
}
