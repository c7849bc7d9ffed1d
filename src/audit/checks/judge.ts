import { holmAdjust } from "../../stats/holm.js";
import type { ProbeId } from "../model/probes.js";
import type { Skipped, TestResult } from "../model/report.js";
import type { Tally } from "../tally/tally.js";
import type { Check, Outcome } from "./check.js";

/** One test's outcome, before it is weighed against the rest of the audit. */
export interface Evidence extends Outcome {
  id: string;
  size: number;
  probe: ProbeId | null;
}

export type Judged = Evidence & TestResult;

export interface Findings {
  evidence: Evidence[];
  skipped: Skipped[];
}

export function runChecks(checks: readonly Check[], tally: Tally, probe: ProbeId | null = null): Findings {
  const findings: Findings = { evidence: [], skipped: [] };
  const { size } = tally.shape;
  for (const { id, run } of checks) {
    const result = run(tally);
    if (result === null) continue;
    if (!("reason" in result)) findings.evidence.push({ id, size, probe, ...result });
    else if (probe === null) findings.skipped.push({ id, size, reason: result.reason });
  }
  return findings;
}

/** Holds the chance of any false alarm, over all of the evidence, to alpha. */
export function judge(evidence: readonly Evidence[], alpha: number): Judged[] {
  const adjusted = holmAdjust(evidence.map(({ pValue }) => pValue));
  return evidence.map((entry, i) => ({ ...entry, adjustedPValue: adjusted[i], rejected: adjusted[i] <= alpha }));
}

export const toTestResult = ({ id, size, probe, statistic, pValue, adjustedPValue, rejected }: Judged): TestResult => ({
  id,
  size,
  probe,
  statistic,
  pValue,
  adjustedPValue,
  rejected,
});

export const rejections = (judged: readonly Judged[]): Judged[] => judged.filter(({ rejected }) => rejected);

/** The least p-value; the earliest among equals. */
export const strongest = (judged: readonly Judged[]): Judged | undefined =>
  judged.toSorted((a, b) => a.pValue - b.pValue)[0];
