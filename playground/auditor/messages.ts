// What passes between the page and the auditor, the worker that does the statistics.
import type { LawOptions } from "../../src/audit/model/options.js";
import type { Observation, Report } from "../../src/audit/model/report.js";
import type { Shuffle } from "../sandbox/messages.js";

/** The command's flags, by their names in the library. */
export interface JobOptions extends LawOptions {
  size?: number;
  samples?: number;
  pick?: number;
  alpha?: number;
  unordered?: boolean;
  seed?: string;
  seeded?: boolean;
  timeLimit?: number;
  column?: string;
  columns?: string;
  sheet?: string;
  original?: string;
  skipInvalid?: boolean;
}

export interface Job {
  subject: Shuffle | { kind: "log"; file: File };
  options: JobOptions;
}

export interface Problem {
  title: string;
  message: string;
  /** In the editor, counting from 1. */
  line?: number | null;
}

export type Outcome = { kind: "report"; report: Report } | { kind: "problem"; problem: Problem };

export interface Progress {
  kind: "progress";
  share: number;
  /** Empty when there is nothing new to draw. */
  observations: Observation[];
}

export type Update = Outcome | Progress;
