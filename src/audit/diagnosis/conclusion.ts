import type { Judged } from "../checks/judge.js";
import type { Clue, Diagnosis } from "../model/report.js";

export interface Conclusion {
  diagnosis: Diagnosis | null;
  /** What is known, where no cause is named. */
  clue?: Clue;
  /** The finding that shows the fault best, where the worst position would mislead. */
  telling?: Judged;
}

export const onlyClue = (clue: Clue): Conclusion => ({ diagnosis: null, clue });

/** Two faults at once. The first keeps its id and its parameter. */
export const both = <First extends Clue>(first: First, second: Clue): First => ({
  ...first,
  summary: `${first.summary} There is a second fault. ${second.summary}`,
  fix: `${first.fix} For the second fault: ${second.fix}`,
});

/** For a fault that cannot be shown to be the only one. */
export const withDoubt = (diagnosis: Diagnosis, doubt: string): Diagnosis => ({
  ...diagnosis,
  summary: `${diagnosis.summary} ${doubt}`,
  fix: `${diagnosis.fix} Then audit again: that may not be enough.`,
});
