import { SubjectFailure } from "../../audit/live/calling/call-setup.js";
import type { Naming } from "../../audit/live/calling/finding/not-understood.js";
import { setupOf, statedWay, type Way } from "../../audit/live/calling/way.js";
import { runAudit } from "../../audit/live/run-audit.js";
import type { Host, Runner } from "../../audit/live/runner.js";
import type { AuditOptions, Source } from "../../audit/model/options.js";
import type { Report, Subject } from "../../audit/model/report.js";
import type { Resolved } from "../../audit/model/resolve-options.js";
import { Processes } from "./processes.js";
import type { Locator } from "./protocol.js";

const TIMING_MILLISECONDS = 150;

export interface Audited {
  report: Report;
  /** At the main size; null where it cannot be measured. */
  nanosecondsPerShuffle: number | null;
}

export interface FunctionOptions extends Omit<AuditOptions, "alpha">, Resolved {
  source?: Source;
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

function namingOf(locator: Locator, exportName: string | null): Naming | undefined {
  if (locator.kind === "algorithm" || exportName === null) return undefined;
  const { kind, specifier } = locator;
  const from = JSON.stringify(
    kind === "file" && !/^(\.{0,2}[\\/]|[a-z]:)/i.test(specifier) ? `./${specifier}` : specifier,
  );
  if (exportName === "default") return { name: "shuffle", importLine: `import shuffle from ${from};` };
  return { name: exportName, importLine: `import { ${exportName.split(".")[0]} } from ${from};` };
}

async function timeOf(runner: Runner, report: Report, way: Way, options: FunctionOptions): Promise<number | null> {
  if (report.verdict === "broken") return null;
  const { size, pick, unordered } = report;
  const shape = { size, width: pick ?? size, unordered };
  const setup = setupOf(way, shape, options.law);
  return runner.time(setup, TIMING_MILLISECONDS).catch((error: unknown) => {
    if (error instanceof SubjectFailure) return null;
    throw error;
  });
}

/** Audits a module's function, or a known algorithm, in processes of its own. */
export async function auditFunction(
  locator: Locator,
  { signal, timed, source: chosen, ...options }: FunctionOptions,
): Promise<Audited> {
  const source = locator.kind === "algorithm" ? (chosen ?? "secure") : null;
  const processes = new Processes(locator, options, source, signal);
  try {
    const first = processes.start("first", null);
    const exportName = await first.load();
    const subject = subjectOf(locator, exportName);
    const host: Host = {
      runner: first,
      secondRunner: () => processes.startLoaded("second", null),
      withFreshProcess: processes.withFresh.bind(processes),
    };
    let way = statedWay(options);
    const onWay = (found: Way): void => {
      way = found;
    };
    const naming = namingOf(locator, exportName);
    const report = await runAudit({ subject, host, options, source, effort: 1, naming, onWay });
    return { report, nanosecondsPerShuffle: timed ? await timeOf(first, report, way, options) : null };
  } finally {
    processes.stopAll();
    // Stopping the processes looks like the subject's own failure, and must not be reported as one.
    signal?.throwIfAborted();
  }
}
