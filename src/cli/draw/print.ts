import type { DrawSection } from "../../draw/describe.js";
import { printable } from "../../report/printable.js";
import { wrap } from "../../report/terminal.js";
import { terminalStyle } from "../terminal-style.js";

const LABEL_WIDTH = 14;

/** The rest of a wrapped line is indented, so that no name can pass for a line of its own. */
export function sectionsText(sections: DrawSection[]): string {
  const width = terminalStyle().columns - LABEL_WIDTH - 2;
  const linesOf = ({ label, lines }: DrawSection): string[] =>
    lines
      .flatMap((line) => wrap(printable(line), width).map((part, at) => (at === 0 ? part : `  ${part}`)))
      .map((line, at) => `${(at === 0 ? label : "").padEnd(LABEL_WIDTH)}${line}\n`);
  return sections.flatMap(linesOf).join("");
}

export function printWarnings(messages: string[]): void {
  process.stderr.write(sectionsText(messages.map((message) => ({ label: "Warning", lines: [message] }))));
}
