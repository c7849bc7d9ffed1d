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
}

export type Reply = { value: unknown } | { failure: Failure } | { inputError: string } | { internalError: string };

export const MOST_MEGABYTES: number = 1024;

/** The watchdog's last words on stderr. They match V8's own, so that one test finds either. */
export const OUT_OF_MEMORY: string = "out of memory";
