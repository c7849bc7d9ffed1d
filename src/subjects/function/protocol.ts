// What passes between the auditor and a process that runs the subject.
import type { Lane, LaneSettings } from "../../audit/live/lane.js";
import type { Failure } from "../../audit/report.js";

export type Locator =
  { kind: "algorithm"; spec: string } | { kind: "file" | "package"; specifier: string; exportName: string | null };

export interface Start {
  locator: Locator;
  settings: LaneSettings;
  picks: boolean;
  /** The time that a stand-in clock starts at; null for the real one. */
  clock: number | null;
  /** Where one audit's processes share compiled TypeScript. */
  cacheFolder: string | null;
}

/** `load` answers with the name of the export that it took. */
export type Remote = Lane & { load(start: Start): Promise<string | null> };

export interface Call {
  method: keyof Remote;
  args: unknown[];
}

export type Reply = { value: unknown } | { failure: Failure } | { inputError: string } | { internalError: string };

export const MOST_MEGABYTES: number = 1024;

/** The watchdog's last words on stderr. They match V8's own, so that one test finds either. */
export const OUT_OF_MEMORY: string = "out of memory";
