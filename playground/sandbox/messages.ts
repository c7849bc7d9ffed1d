// What passes between the auditor and the sandbox, where shuffles run.
import type { Runner, RunnerSettings } from "../../src/audit/live/runner.js";
import type { Failure } from "../../src/audit/model/report.js";

export type Shuffle = { kind: "algorithm"; id: string } | { kind: "code"; code: string };

export interface Start {
  shuffle: Shuffle;
  settings: RunnerSettings;
  /** Among several functions, prefer one that is named like a draw. */
  wantsDraw: boolean;
  /** The time that a stand-in clock starts at; null for the real one. */
  clock: number | null;
}

/** `load` answers with the name of the function that it took. */
export type Remote = Runner & { load(start: Start): Promise<string> };

export interface Call {
  id: number;
  method: keyof Remote;
  args: unknown[];
}

export type Answer =
  | { value: unknown }
  | { failure: Failure }
  | { codeError: string; line: number | null }
  | { inputError: string }
  | { internalError: string };

export interface Reply {
  id: number;
  answer: Answer;
}

/** To the frame. An order to start comes with the port that the new worker is to answer on. */
export interface Order {
  action: "start" | "stop";
  name: string;
}
