// What passes between the auditor and a process that runs the subject.
import type { Runner, RunnerSettings } from "../../audit/live/runner.js";
import type { Failure } from "../../audit/model/report.js";
import type { LiftedShuffle, Outcome, Suspect } from "../../source/types.js";

export interface ModuleLocator {
  kind: "file" | "package";
  specifier: string;
  exportName: string | null;
}

export type Locator = { kind: "algorithm"; spec: string } | ModuleLocator | { kind: "lifted"; shuffle: LiftedShuffle };

export interface Start {
  locator: Locator;
  settings: RunnerSettings;
  /** Among several functions, prefer one that is named like a draw. */
  wantsDraw: boolean;
  /** The time that a stand-in clock starts at; null for the real one. */
  clock: number | null;
  /** Where one audit's processes share compiled TypeScript. */
  cacheFolder: string | null;
}

/** `load` answers with the name of the export that it took. */
export interface Remote extends Runner {
  load(start: Start): Promise<string | null>;
  /** In a guarded process only. */
  confirm(suspect: Suspect): Promise<Outcome>;
}

export interface Call {
  method: keyof Remote;
  args: unknown[];
  /** After this long, as the watchdog counts it, the subject has hung. */
  seconds: number;
}

export type Answer = { value: unknown } | { failure: Failure } | { inputError: string } | { internalError: string };

/** With the processor time that the process has used so far. */
export type Reply = Answer & { workSeconds: number };

/** What the watchdog is started with. `underway` holds a number for the current call, 0 between calls, and its limit. */
export interface Watch {
  auditor: number;
  underway: Int32Array;
}

export function workSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The watchdog's last words on stderr when a call has hung. */
export const HUNG: string = "fairshuffle: the call hung";

export const MOST_MEGABYTES: number = 1024;

/** The watchdog's last words on stderr. They match V8's own, so that one test finds either. */
export const OUT_OF_MEMORY: string = "out of memory";
