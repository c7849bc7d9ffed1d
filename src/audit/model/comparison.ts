import type { Report } from "./report.js";

/** What `compare --json` prints. Like the Report, it is a stored format. */
export interface Comparison {
  schemaVersion: 1;
  /** The deck that the subjects share. A log of another size keeps its own, which its report gives. */
  size: number;
  /** In the order given. */
  results: Result[];
}

export interface Result {
  /** At the report's main size; null for a log, and for a subject that could not be timed. */
  nanosecondsPerShuffle: number | null;
  report: Report;
}
