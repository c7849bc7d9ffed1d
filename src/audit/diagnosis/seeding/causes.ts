// What can be said of a fault in the seeding: a name where its rivals are ruled out, and otherwise a clue.
import { grouped, significant } from "../../../text/words.js";
import type { Clue, Diagnosis } from "../../model/report.js";
import { diagnosisOf } from "../diagnosis-of.js";

/**
 * Where the rows came from. A "record" may span many starts of a program, unmarked; a "program" has its runs marked.
 * For a "probed process", unlike a plain one, fresh starts have already tried the clock.
 */
export type Origin = "record" | "program" | "process" | "probed process";

/** One way in which whole rows come again. */
export interface Repetition {
  cause: Diagnosis | Clue;
  /** Picks one row for each time that the subject really shuffled. Those are then judged on their own. */
  isFresh(row: number): boolean;
  /** The rows come in no particular order, so a shuffle that makes too few choices would repeat in the same way. */
  isScattered?: boolean;
}

/** One or two repeats may be a row that was pasted twice. */
export const LEAST_REPEATS: number = 3;
/** A handful of orders is a routine, not a generator. */
export const LEAST_ORDERS: number = 16;
/** Of a pattern that a cause requires, this much must hold. The rest allows for equal rows by chance, and cut runs. */
export const NEARLY_ALL: number = 0.9;

export const CLOCK_SEED: Diagnosis = diagnosisOf(
  "clock-seed",
  "Seeded from the clock: shuffles made at the same moment are the same, and anyone who knows the time knows the order.",
);

export const SAME_EVERY_START: Diagnosis = diagnosisOf(
  "same-every-start",
  "Same at every start: each run or worker begins from one fixed seed, so the same shuffles come again in the same order.",
);

export const sharedState = (copies: number): Diagnosis =>
  diagnosisOf(
    "shared-state",
    `Shared state: each shuffle is dealt ${grouped(copies)} times, as when workers are copied or seeded from one generator's state and then deal alike.`,
    { name: "copies", value: copies },
  );

export function smallSeed(states: number, what: string): Diagnosis {
  const bits = Math.log2(states);
  const count = states < 1e6 ? significant(states, 2) : `2^${Math.round(bits)}`;
  return diagnosisOf(
    "small-seed",
    `Small seed: ${what} only about ${count} different orders, as from a seed of ${grouped(bits)} bits.`,
    { name: "seed bits", value: Math.round(bits) },
  );
}

export const CONSTANT_IN_PROCESS: Clue = {
  summary: "Within one process, every shuffle is the same. The data cannot tell which of several causes it is.",
  fix: "Look for a generator that is seeded again, or copied, before each shuffle, and for a result that is kept and reused.",
};

export const SAME_MOVES: Clue = {
  summary: "Every shuffle makes the same moves, on the order that the one before left.",
  fix: "Look for a generator that is seeded again, or copied, before each shuffle, and for moves that are chosen only once.",
};

export const STREAKS: Clue = {
  summary: "The same shuffle often comes several times running. The data cannot tell which of several causes it is.",
  fix: "Look for a shuffle that is sometimes skipped, a result that is kept and reused, and a seed that does not change in time.",
};

export const DOUBLED: Clue = {
  summary: "Every shuffle is there twice. That may be a fault of the record, or of two workers that deal alike.",
  fix: "If the record was written twice, audit one copy. Otherwise give each worker a seed of its own.",
};

export const REPLAYED: Clue = {
  summary: "A stretch of shuffles comes again in the same order. The data cannot tell which of several causes it is.",
  fix: "Look for rows that were recorded twice, a generator that is restarted from an earlier state, and one with a short period.",
};
