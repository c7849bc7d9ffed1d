import type { Command } from "commander";
import { sarifLog } from "../../report/scan/sarif.js";
import { scanJson } from "../../report/scan/scan-json.js";
import { scanText } from "../../report/scan/scan-text.js";
import { isFaulty } from "../../scan/result.js";
import { scan } from "../../scan/scan.js";
import { EXIT_CODES } from "../exit-codes.js";
import { outputFile, type WriteFile } from "../output-file.js";
import { withProgress } from "../progress.js";
import { terminalStyle } from "../terminal-style.js";

interface Flags {
  json?: boolean;
  sarif?: string;
}

const AFTER_HELP = `
It reads JavaScript, TypeScript, Vue, Svelte, Astro and HTML, and needs none of the project's packages.
Each shuffle is cut out of its file and run alone, in a guarded process.
To silence one, put a comment above it: // fairshuffle-ignore: the reason

Exit status: 0 none is biased or broken, 1 one is, 2 bad usage.

Examples:
  fairshuffle scan
  fairshuffle scan src server/raffle.js
  fairshuffle scan --sarif shuffles.sarif`;

async function run(paths: string[], { json, sarif }: Flags, command: Command): Promise<void> {
  let writeSarif: WriteFile | undefined;
  const onListed = (files: string[]): void => {
    if (sarif !== undefined) writeSarif = outputFile("--sarif", sarif, files);
  };
  const result = await withProgress((hooks) =>
    scan(paths.length > 0 ? paths : ["."], { cwd: process.cwd(), onListed, ...hooks }),
  );
  process.exitCode = EXIT_CODES[result.findings.some(isFaulty) ? "biased" : "no-bias-found"];
  process.stdout.write(json ? scanJson(result) : scanText(result, terminalStyle()));
  writeSarif?.(sarifLog(result, command.parent?.version() ?? ""));
}

export function define(command: Command): void {
  command
    .description("Find every shuffle in a project, and judge each.")
    .argument("[paths...]", "folders and files; the current folder by default")
    .option("--json", "print the findings as JSON")
    .option("--sarif <file>", "also write them as SARIF, for GitHub code scanning")
    .addHelpText("after", AFTER_HELP)
    .action(run);
}
