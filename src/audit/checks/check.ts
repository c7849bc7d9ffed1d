import type { Significance } from "../../stats/quadratic-test.js";
import { grouped } from "../../text/words.js";
import type { Names } from "../model/names.js";
import type { Counts, Tally } from "../tally/tally.js";

export interface Outcome extends Significance {
  /** Whether each row was read with the one before as its original order. */
  isRelative?: boolean;
  /** What was seen, in a sentence. Asked for only of a test that rejected. */
  finding(names: Names): string;
}

export interface Skip {
  reason: string;
}

/** Null where the test means nothing for this shape, or would only repeat another. */
export type CheckResult = Outcome | Skip | null;

export interface Check<Evidence extends Counts = Tally> {
  id: string;
  run(evidence: Evidence): CheckResult;
}

/** Below this, no sum of squares is close enough to its limit law. */
export const LEAST_SAMPLES: number = 20;

export const needsSamples = (least: number): Skip => ({
  reason: `needs at least ${grouped(Math.ceil(least))} samples`,
});

export const needsSizeUpTo = (most: number): Skip => ({ reason: `tallied for up to ${grouped(most)} items` });
