import type { AlgorithmOptions } from "../../audit/audit-algorithm.js";
import type { Host, Lane } from "../../audit/live/lane.js";
import { SubjectFailure } from "../../audit/live/trial.js";
import { checkOptions } from "../../audit/options.js";
import type { Report, Subject } from "../../audit/report.js";
import { runAudit } from "../../audit/run-audit.js";
import { Processes } from "./processes.js";
import type { Locator } from "./protocol.js";

const TIMING_MILLISECONDS = 150;

export interface Audited {
  report: Report;
  /** At the main size; null where it cannot be measured. */
  nanosecondsPerShuffle: number | null;
}

export interface FunctionOptions extends AlgorithmOptions {
  signal?: AbortSignal;
  /** Measure the time a shuffle too. */
  timed?: boolean;
}

function subjectOf(locator: Locator, exportName: string | null): Subject {
  if (locator.kind === "algorithm") return { kind: "algorithm", name: locator.spec };
  return {
    kind: "function",
    name: exportName === "default" ? locator.specifier : `${locator.specifier}#${exportName}`,
  };
}

async function timeOf(lane: Lane, report: Report, { seeded }: FunctionOptions): Promise<number | null> {
  if (report.verdict === "broken") return null;
  const { size, pick, unordered } = report;
  const seeds = seeded ? { family: "scattered" as const, first: 0, step: 1 } : null;
  const trial = {
    shape: { size, width: pick ?? size, unordered },
    picks: pick !== null,
    deck: "indices" as const,
    seeds,
    secure: false,
  };
  return lane.time(trial, TIMING_MILLISECONDS).catch((error: unknown) => {
    if (error instanceof SubjectFailure) return null;
    throw error;
  });
}

/** Audits a module's function, or a known algorithm, in processes of its own. */
export async function auditFunction(
  locator: Locator,
  { signal, timed, source: chosen, ...options }: FunctionOptions,
): Promise<Audited> {
  checkOptions(options);
  const source = locator.kind === "algorithm" ? (chosen ?? "secure") : null;
  const processes = new Processes(locator, options, source, signal);
  try {
    const first = processes.start("first", null);
    const subject = subjectOf(locator, await first.load());
    const host: Host = {
      lane: first,
      secondLane: () => processes.startLoaded("second", null),
      withFreshProcess: processes.withFresh.bind(processes),
    };
    const report = await runAudit({ subject, host, options, source, effort: 1 });
    return { report, nanosecondsPerShuffle: timed ? await timeOf(first, report, options) : null };
  } finally {
    processes.stopAll();
    // Stopping the processes looks like the subject's own failure, and must not be reported as one.
    signal?.throwIfAborted();
  }
}
