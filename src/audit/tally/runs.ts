// The rows of each start of a program, or of each process, compared.
import { logOutcomeCount } from "../model/shape.js";
import { FINGERPRINT_BITS } from "./fingerprints.js";
import type { Tally } from "./tally.js";

/** An opening takes as many rows as give it this many bits, if the runs are that long. */
const OPENING_BITS = 64;
/** Below this many bits, equal openings are too common to say anything about seeding. */
const LEAST_BITS = 20;

export interface Run {
  start: number;
  /** For each of its rows, the first row of the whole tally that is equal to it. */
  firsts: Int32Array;
}

export function runsOf({ runStarts = [] }: Tally, firsts: Int32Array): Run[] {
  const starts = [0, ...runStarts.filter((start) => start > 0 && start < firsts.length)];
  return starts.map((start, run) => ({ start, firsts: firsts.subarray(start, starts[run + 1]) }));
}

export interface Openings {
  /** The runs that are long enough, each cut to its opening. */
  runs: Run[];
  bits: number;
  /** For each of them that began as an earlier one did: its number, and that of the latest such run. */
  twins: [earlier: number, later: number][];
}

/** Null if there are too few to compare, or they are too short. */
export function openingsOf(tally: Tally, all: Run[]): Openings | null {
  const bitsPerRow = logOutcomeCount(tally.shape) / Math.LN2;
  const length = Math.min(Math.ceil(OPENING_BITS / bitsPerRow), all[0].firsts.length);
  const runs = all
    .filter(({ firsts }) => firsts.length >= length)
    .map(({ start, firsts }) => ({ start, firsts: firsts.subarray(0, length) }));
  if (length * bitsPerRow < LEAST_BITS || runs.length < 2) return null;
  const lastRunOf = new Map<string, number>();
  const twins: Openings["twins"] = [];
  runs.forEach(({ firsts }, run) => {
    const earlier = lastRunOf.get(firsts.join());
    if (earlier !== undefined) twins.push([earlier, run]);
    lastRunOf.set(firsts.join(), run);
  });
  return { runs, bits: Math.min(FINGERPRINT_BITS - 1, length * bitsPerRow), twins };
}
