import type { Command } from "commander";
import { algorithms, requireAlgorithm } from "../../algorithms/catalogue.js";
import { LARGEST_POSITION_TABLE } from "../../algorithms/exact/exact-positions.js";
import { explainAlgorithm } from "../../audit/explain-algorithm.js";
import { InputError } from "../../input-error.js";
import { algorithmListText, explanationText } from "../../report/explain/explanation-text.js";
import { outputFile } from "../output-file.js";
import { wholeNumber } from "../parse-flags.js";
import { terminalStyle } from "../terminal-style.js";

interface Flags {
  size?: number;
  html?: string;
}

/** The smallest deck on which the classic mistakes show. */
const USUAL_SIZE = 3;

const AFTER_HELP = `
Examples:
  fairshuffle explain naive-swap
  fairshuffle explain naive-swap --size 4 --html tree.html
  fairshuffle explain riffle --size 52`;

const loadPages = (): Promise<typeof import("../../report/explain/explanation-page.js")> =>
  import("../../report/explain/explanation-page.js");

async function list({ size, html }: Flags): Promise<void> {
  if (size !== undefined) throw new InputError(`--size needs an algorithm, as in: explain naive-swap --size ${size}`);
  const writePage = html === undefined ? undefined : outputFile("--html", html);
  const pages = writePage && (await loadPages());
  process.stdout.write(`${algorithmListText(algorithms)}\n`);
  if (pages) writePage(pages.algorithmListPage(algorithms));
}

async function explain(spec: string, { size = USUAL_SIZE, html }: Flags): Promise<void> {
  const algorithm = requireAlgorithm(spec);
  const writePage = html === undefined ? undefined : outputFile("--html", html);
  const explanation = explainAlgorithm(algorithm, size);
  const pages = writePage && (await loadPages());
  process.stdout.write(`${explanationText(explanation, terminalStyle())}\n`);
  if (pages) writePage(pages.explanationPage(explanation));
}

export function define(command: Command): void {
  command
    .description(
      "Show how a known algorithm works and why it is fair or not: its code, decision tree and exact chances.",
    )
    .argument("[algorithm]", "leave it out to list them")
    .option("--size <n>", `cards in the deck (default: ${USUAL_SIZE})`, wholeNumber(2, LARGEST_POSITION_TABLE))
    .option("--html <file>", "also write a self-contained page, with pictures")
    .addHelpText("after", AFTER_HELP)
    .action((spec: string | undefined, flags: Flags) => (spec === undefined ? list(flags) : explain(spec, flags)));
}
