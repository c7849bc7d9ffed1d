// What the terminal and SARIF both say of a finding.
import type { Finding } from "../../scan/result.js";

const NO_KNOWN_CAUSE = "No known fault fits well enough to be named.";

/** Null for a broken shuffle, whose effect says it all. */
export const causeOf = ({ verdict, diagnosis, clue }: Finding): string | null =>
  diagnosis?.summary ?? clue ?? (verdict === "biased" ? NO_KNOWN_CAUSE : null);

/** Safe to paste into a POSIX shell, whatever the file is called. */
export function auditCommand({ path, line }: Finding): string {
  const subject = `${path.startsWith("-") ? "./" : ""}${path}:${line}`;
  const isPlain = /^[\p{L}\p{N}_@+./:-]+$/u.test(subject);
  return `npx fairshuffle audit ${isPlain ? subject : `'${subject.replaceAll("'", "'\\''")}'`}`;
}

export const sourceLines = (text: string, { line, endLine }: Finding): string[] =>
  text.split(/\r\n?|\n/, endLine).slice(line - 1);
