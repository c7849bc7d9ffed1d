// Faults in the seeding, told apart by how whole rows repeat.
import { binomialAtLeast } from "../../stats/binomial-tails.js";
import { grouped, significant } from "../../text/words.js";
import type { Diagnosis } from "../model/report.js";
import { outcomeCount } from "../model/shape.js";
import { outcomesBehind, type RepeatPattern, repeatPattern } from "../tally/repeat-pattern.js";
import { MOST_FINGERPRINTS, type Tally } from "../tally/tally.js";
import { diagnosisOf } from "./diagnosis-of.js";
import { keptWhere, lookShuffled } from "./rows.js";

/**
 * Where the rows came from. A "record" may span many starts of a program. A "process" is one start; for a
 * "probed process", fresh starts have already ruled out the clock.
 */
export type Origin = "record" | "process" | "probed process";

/** One or two repeats may be a row that was pasted twice. */
const LEAST_REPEATS = 3;

export const CLOCK_SEED: Diagnosis = diagnosisOf(
  "clock-seed",
  "Seeded from the clock: shuffles made at the same moment are the same, and anyone who knows the time knows the order.",
);

export const SAME_EVERY_START: Diagnosis = diagnosisOf(
  "same-every-start",
  "Same at every start: the generator begins from a fixed seed, so the same shuffles come again in the same order.",
);

function equalPairs(firsts: Int32Array): number {
  const seen = new Int32Array(MOST_FINGERPRINTS);
  return firsts.reduce((pairs, first) => pairs + seen[first]++, 0);
}

/** A clock that has not ticked gives streaks of one row. Streaks of exactly two are a logger that writes twice. */
function comesInStreaks(tally: Tally, { firsts, rows, adjacent }: RepeatPattern): boolean {
  const startsStreak = (row: number): boolean => row === 0 || firsts[row] !== firsts[row - 1];
  const streaks = firsts.filter((_, row) => startsStreak(row));
  if (streaks.length < 2 || adjacent < 2 * LEAST_REPEATS) return false;
  const chanceOfEqual = Math.max(1 / outcomeCount(tally.shape), (2 * equalPairs(streaks)) / streaks.length ** 2);
  return (
    binomialAtLeast(adjacent, rows - 1, Math.min(1, 1.5 * chanceOfEqual)) < 1e-9 &&
    firsts.some((_, row) => row > 1 && !startsStreak(row) && !startsStreak(row - 1)) &&
    lookShuffled(tally.shape, keptWhere(tally, startsStreak))
  );
}

/** The share of repeats that carry on where the repeat before left off. */
function sequentialShare({ firsts, repeats }: RepeatPattern): number {
  const continues = (first: number, row: number): boolean => first !== row && first === firsts[row - 1] + 1;
  return firsts.filter(continues).length / repeats;
}

function smallSeed(states: number, what: string): Diagnosis {
  const bits = Math.log2(states);
  const count = states < 1e6 ? significant(states, 2) : `2^${Math.round(bits)}`;
  return diagnosisOf(
    "small-seed",
    `Small seed: ${what} only about ${count} different orders, as from a seed of ${grouped(bits)} bits.`,
    { name: "seed bits", value: Math.round(bits) },
  );
}

export function diagnoseRepetition(tally: Tally, origin: Origin): Diagnosis | null {
  const pattern = repeatPattern(tally);
  const { firsts, rows, repeats, adjacent } = pattern;
  if (repeats < LEAST_REPEATS) return null;
  if (comesInStreaks(tally, pattern)) return origin === "probed process" ? null : CLOCK_SEED;

  const distinct = keptWhere(tally, (row) => firsts[row] === row);
  if (!lookShuffled(tally.shape, distinct)) return null;
  // One process cannot tell a fixed seed from a clock that has not ticked.
  if (repeats === rows - 1) return origin === "record" ? SAME_EVERY_START : null;

  const states = outcomesBehind(rows, repeats);
  // Any bias makes a small deck repeat somewhat more; and a handful of orders is a routine, not a seed.
  if (states > outcomeCount(tally.shape) / 20 || adjacent > repeats / 4) return null;
  if (sequentialShare(pattern) > 0.5) {
    if (origin !== "record")
      return rows - repeats < 16 ? null : smallSeed(rows - repeats, "the generator goes round in a loop of");
    return firsts.indexOf(0, 1) > 0 || repeats > rows / 3 ? SAME_EVERY_START : null;
  }
  // Seeds are equally likely. A few orders that come up far more than the rest are something else.
  const isEven = equalPairs(firsts) <= (1.3 * rows ** 2) / (2 * states) + 3;
  return isEven && states >= 16 ? smallSeed(states, "there are") : null;
}
