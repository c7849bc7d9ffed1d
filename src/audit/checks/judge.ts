import { sum } from "../../stats/count-law.js";
import { holmAdjust } from "../../stats/holm.js";
import type { Names } from "../model/names.js";
import type { ProbeId } from "../model/probes.js";
import type { Skipped, TestResult } from "../model/report.js";
import type { Tally } from "../tally/tally.js";
import { toldAmongCopies } from "./among-copies.js";
import type { Check, Outcome } from "./check.js";
import { lawChecks } from "./under-law/law-checks.js";

/** One test's outcome, before it is weighed against the rest of the audit. */
export interface Evidence extends Outcome {
  id: string;
  size: number;
  probe: ProbeId | null;
  /** It tested rows that had been made uniform, so it cannot say what it saw in the items themselves. */
  isIndirect?: boolean;
  /** As in Check. */
  share?: number;
}

export type Judged = Evidence & TestResult;

export interface Findings {
  evidence: Evidence[];
  skipped: Skipped[];
}

function runEach(checks: readonly Check[], tally: Tally, probe: ProbeId | null): Findings {
  const findings: Findings = { evidence: [], skipped: [] };
  const { size } = tally.shape;
  for (const { id, share, run } of checks) {
    const result = run(tally);
    if (result === null) continue;
    if ("reason" in result) {
      if (probe === null) findings.skipped.push({ id, size, reason: result.reason });
      continue;
    }
    const finding = (names: Names): string => toldAmongCopies(tally, names, result.finding);
    findings.evidence.push({ id, size, probe, share, ...result, finding });
  }
  return findings;
}

/** Under an uneven law, its own tests run on the rows as they came, and `checks` on the rows made uniform. */
export function runChecks(checks: readonly Check[], tally: Tally, probe: ProbeId | null = null): Findings {
  if (!tally.underLaw) return runEach(checks, tally, probe);
  const own = runEach(lawChecks(tally.underLaw.spec, tally.shape), tally, probe);
  // The aimed tests know only the faults of a plain shuffle.
  const general = checks.filter(({ share }) => share === undefined);
  const { evidence, skipped } = runEach(general, tally.underLaw.uniform, probe);
  const indirect = evidence.map((entry) => ({
    ...entry,
    isIndirect: true,
    finding: () => `Even with the rule allowed for, the results hold a pattern: they fail the test "${entry.id}".`,
  }));
  return { evidence: [...own.evidence, ...indirect], skipped: [...own.skipped, ...skipped] };
}

/** Where several sets of rows are judged together, their shares shrink to fit in this part of alpha. */
const MOST_SET_ASIDE = 1 / 3;

/** Each test's part of alpha. It depends only on which tests were run. */
export function sharesOf(tests: readonly Pick<Evidence, "share">[]): number[] {
  const asked = sum(tests.map(({ share = 0 }) => share));
  const setAside = Math.min(asked, MOST_SET_ASIDE);
  const others = tests.filter(({ share }) => share === undefined).length;
  return tests.map(({ share }) => (share === undefined ? (1 - setAside) / others : (share * setAside) / asked));
}

/** Holds the chance of any false alarm, over all of the evidence, to alpha. */
export function judge(evidence: readonly Evidence[], alpha: number): Judged[] {
  const adjusted = holmAdjust(
    evidence.map(({ pValue }) => pValue),
    sharesOf(evidence),
  );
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

const isAimed = ({ share }: Judged): number => Number(share !== undefined);

/** The least p-value; the earliest among equals. An aimed test comes last: its finding hints at a cause that may be wrong. */
export const strongest = (judged: readonly Judged[]): Judged | undefined =>
  judged.toSorted((a, b) => isAimed(a) - isAimed(b) || a.pValue - b.pValue)[0];
