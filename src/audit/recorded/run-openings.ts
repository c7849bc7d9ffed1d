import { poissonAtLeast } from "../../stats/gamma-tails.js";
import { counted, grouped } from "../../text/words.js";
import type { Evidence } from "../checks/judge.js";
import { CLOCK_SEED, SAME_EVERY_START } from "../diagnosis/repetition.js";
import { keptWhere, lookShuffled } from "../diagnosis/rows.js";
import type { Diagnosis } from "../model/report.js";
import { logOutcomeCount } from "../model/shape.js";
import { FINGERPRINT_BITS } from "../tally/fingerprints.js";
import { expectedRepeats, repeatPattern } from "../tally/repeat-pattern.js";
import type { Tally } from "../tally/tally.js";

/** An opening takes as many rows as give it this many bits, if the runs are that long. */
const OPENING_BITS = 64;
/** Below this many bits, equal openings are too common to say anything about seeding. */
const LEAST_BITS = 20;
/** Runs that start together may finish out of turn. */
const NEAR_RUNS = 4;

export interface Openings {
  evidence: Evidence;
  /** What it means, should the evidence be rejected. */
  diagnosis: Diagnosis | null;
}

/** Whether separate runs of a program begin with the same shuffles. `starts` holds each run's first row. */
export function compareOpenings(tally: Tally, starts: readonly number[]): Openings | null {
  if (starts.length < 2) return null;
  const { firsts } = repeatPattern(tally);
  const bitsPerRow = logOutcomeCount(tally.shape) / Math.LN2;
  const length = Math.min(Math.ceil(OPENING_BITS / bitsPerRow), starts[1] - starts[0]);
  const openings = starts
    .filter((start, run) => start + length <= Math.min(starts[run + 1] ?? Infinity, firsts.length))
    .map((start) => firsts.subarray(start, start + length).join());
  if (length * bitsPerRow < LEAST_BITS || openings.length < 2) return null;

  const lastRunOf = new Map<string, number>();
  let [repeats, distant] = [0, 0];
  openings.forEach((opening, run) => {
    const last = lastRunOf.get(opening);
    if (last !== undefined) repeats++;
    if (last !== undefined && run - last > NEAR_RUNS) distant++;
    lastRunOf.set(opening, run);
  });
  let diagnosis = distant === 0 ? CLOCK_SEED : null;
  if (lastRunOf.size === 1) diagnosis = SAME_EVERY_START;
  const isMixed = lookShuffled(
    tally.shape,
    keptWhere(tally, (row) => firsts[row] === row),
  );
  return {
    diagnosis: isMixed || lastRunOf.size === 1 ? diagnosis : null,
    evidence: {
      id: "fresh-start",
      size: tally.shape.size,
      probe: null,
      statistic: repeats,
      pValue: poissonAtLeast(
        repeats,
        expectedRepeats(openings.length, 2 ** Math.min(FINGERPRINT_BITS - 1, length * bitsPerRow)),
      ),
      finding: () =>
        `${grouped(repeats)} of ${counted(openings.length, "run")} began with the same shuffles as an earlier run.`,
    },
  };
}
