import type { Analysis, Request } from "../exact/analyse.js";
import type { Tally } from "../tally/tally.js";
import type { Source } from "./sources.js";
import type { Trial } from "./trial.js";

/** Past this, one call counts as a hang, unless the time limit is longer. */
export const HANG_SECONDS: number = 10;

export interface LaneSettings {
  /** Null for fresh randomness. Each lane has a seed of its own. */
  seed: string | null;
  /** For a known algorithm. */
  source: Source | null;
  hangSeconds: number;
}

export interface Advance {
  made: number;
  /** Calls that threw, in a trial of seeds that the subject may refuse. */
  refused: number;
}

export interface Dealt {
  rows: number[][];
  /** In a secure trial: how often the subject called Math.random. */
  draws: number;
  /** What the last call returned, if that was neither a collection nor undefined. */
  ignored: string | null;
}

/**
 * Somewhere that the subject runs: this process, or another. Each method returns after about `milliseconds`, though not
 * before one call of the subject, and throws a SubjectFailure if that is broken.
 */
export interface Lane {
  deal(trial: Trial, count: number, milliseconds: number): Promise<Dealt>;
  /** Nanoseconds a call. */
  time(trial: Trial, milliseconds: number): Promise<number>;
  startTally(trial: Trial): Promise<void>;
  advanceTally(count: number, milliseconds: number, mayRefuse: boolean): Promise<Advance>;
  tally(): Promise<Tally>;
  startExact(trial: Trial, request: Request): Promise<void>;
  /** Null until it is done. */
  advanceExact(milliseconds: number): Promise<Analysis | null>;
}

/** Where an audit gets its lanes. */
export interface Host {
  lane: Lane;
  /** Starts another process to share the work: always one, so that a seeded audit is the same on any machine. */
  secondLane: (() => Promise<Lane>) | null;
  /** Does `work` in a fresh process whose clock starts at `clock`. Null where there are no processes to be had. */
  withFreshProcess: (<T>(clock: number, work: (lane: Lane) => Promise<T>) => Promise<T>) | null;
}
