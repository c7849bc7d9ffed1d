import type { Diagnosis } from "../audit/model/report.js";
import type { Lines } from "../source/types.js";

export type ScanVerdict = "biased" | "broken" | "no-bias-found" | "not-judged";

/** Fair code for the place of a faulty shuffle. `code` calls one function, which either of the other two supplies. */
export interface Replacement {
  /** The source text to take out. Null if it does more than shuffle, so that `code` can only show the way. */
  replaces: string | null;
  code: string;
  /** Null in a classic script, which cannot import. */
  import: string | null;
  /** The same function, with no dependency. Null where it has to take a seed. */
  definition: string | null;
}

export interface Finding extends Lines {
  /** From the current folder, with forward slashes. */
  path: string;
  name: string | null;
  verdict: ScanVerdict;
  diagnosis: Pick<Diagnosis, "id" | "summary" | "fix"> | null;
  /** When biased with no diagnosis: what is known of the cause. */
  clue: string | null;
  /** Why it was not judged. */
  reason: string | null;
  /** When biased: what the bias does. When broken: what went wrong. */
  effect: string | null;
  replacement: Replacement | null;
  warnings: string[];
}

export interface Remark {
  path: string;
  reason: string;
}

/** All but `sources` is the JSON, which is a stored format: fields may be added, never renamed or removed. */
export interface Scan {
  schemaVersion: 1;
  /** Source files that were searched. */
  files: number;
  findings: Finding[];
  /** With the reason that each comment gives. */
  silenced: (Remark & Lines)[];
  /** What should have been searched, and could not be. */
  unread: Remark[];
  /** Build output, vendored and minified code. */
  skipped: Remark[];
  /** Files by language. */
  otherLanguages: Record<string, number>;
  /** The text of each file that has a finding. */
  sources: Map<string, string>;
}

export const isFaulty = ({ verdict }: Finding): boolean => verdict === "biased" || verdict === "broken";
