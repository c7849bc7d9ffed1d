import type { AlgorithmOptions } from "../../audit/audit-algorithm.js";
import type { Host, Lane } from "../../audit/live/lane.js";
import { SubjectFailure } from "../../audit/live/trial.js";
import { checkOptions } from "../../audit/options.js";
import type { Report, Subject } from "../../audit/report.js";
import { laneSettings, runAudit } from "../../audit/run-audit.js";
import { ChildLane } from "./child-lane.js";
import type { Locator } from "./protocol.js";

/** Always two, whatever the machine has, so that a seeded audit gives the same report everywhere. */
const LANES: string[] = ["first", "second"];
const TIMING_MILLISECONDS = 150;

export interface Audited {
  report: Report;
  /** At the main size; null where it cannot be measured. */
  nanosecondsPerShuffle: number | null;
}

export interface FunctionOptions extends AlgorithmOptions {
  signal?: AbortSignal;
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
  const { size, pick, unordered }: Report = report;
  const seeds = seeded ? { family: "scattered" as const, first: 0, step: 1 } : null;
  const trial = {
    shape: { size, width: pick ?? size, unordered },
    picks: pick !== null,
    deck: "indices" as const,
    seeds,
    secure: false,
  };
  return lane.time(trial, TIMING_MILLISECONDS).catch((error: unknown): null => {
    if (error instanceof SubjectFailure) return null;
    throw error;
  });
}

/** Audits a module's function, or a known algorithm, in processes of its own. */
export async function auditFunction(
  locator: Locator,
  { signal, source: chosen, ...options }: FunctionOptions,
): Promise<Audited> {
  checkOptions(options);
  const source = locator.kind === "algorithm" ? (chosen ?? "secure") : null;
  const started: ChildLane[] = [];
  const startLane = (name: string, clock: number | null): ChildLane => {
    signal?.throwIfAborted();
    const lane = new ChildLane({
      locator,
      settings: laneSettings(options, source, name),
      picks: options.pick !== undefined,
      clock,
    });
    started.push(lane);
    return lane;
  };
  const stopAll = (): void => {
    for (const lane of started) lane.stop();
  };
  const host: Host = {
    lanes: LANES.map((name: string): Lane => startLane(name, null)),
    async withFreshProcess<T>(clock: number, work: (lane: Lane) => Promise<T>): Promise<T> {
      const lane: ChildLane = startLane(`fresh-${started.length}`, clock);
      try {
        await lane.load();
        return await work(lane);
      } finally {
        lane.stop();
      }
    },
  };
  signal?.addEventListener("abort", stopAll);
  process.once("exit", stopAll);
  try {
    const [exportName] = await Promise.all(started.map((lane: ChildLane): Promise<string | null> => lane.load()));
    const report: Report = await runAudit({
      subject: subjectOf(locator, exportName),
      host,
      options,
      source,
      effort: 1,
    });
    return { report, nanosecondsPerShuffle: await timeOf(host.lanes[0], report, options) };
  } finally {
    stopAll();
    signal?.removeEventListener("abort", stopAll);
    process.off("exit", stopAll);
    // Stopping the processes looks like the subject's own failure, and must not be reported as one.
    signal?.throwIfAborted();
  }
}
