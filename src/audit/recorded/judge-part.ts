import { type Evidence, type Judged, judge } from "../checks/judge.js";

/** Judges one of several parts of a log, such as the eras of a lottery, which share alpha equally. */
export const judgePart = (evidence: Evidence[], alpha: number, parts: number): Judged[] =>
  judge(evidence, alpha / parts).map((test) => ({ ...test, adjustedPValue: Math.min(1, parts * test.adjustedPValue) }));
