// What it means when separate runs of a program begin alike.

import type { Diagnosis } from "../../model/report.js";
import { type Openings, openingsOf, type Run } from "../../tally/runs.js";
import type { Tally } from "../../tally/tally.js";
import { keptWhere, lookShuffled } from "../rows.js";
import { CLOCK_SEED, LEAST_REPEATS, SAME_EVERY_START } from "./causes.js";

/** Runs are started two at a time, so those that share a tick are at most this far apart. */
const NEAR_RUNS = 2;

/** A clock makes twins of runs that start together, as the first two do, and of no others. A short seed has no such taste. */
function followClock({ runs, twins }: Openings): boolean {
  const areFew = runs.length <= 2 * NEAR_RUNS || twins.length < LEAST_REPEATS;
  return twins.every(([earlier, later]) => later - earlier <= NEAR_RUNS) && (twins[0][1] === 1 || !areFew);
}

export function diagnoseStarts(tally: Tally, runs: Run[]): Diagnosis | null {
  const openings = openingsOf(tally, runs);
  if (!openings || openings.twins.length === 0) return null;
  // A fixed seed fixes the whole run. A shuffle that is usually skipped only begins alike.
  if (runs.every(({ firsts }) => firsts.every((first, row) => first === (runs[0].firsts[row] ?? first)))) {
    return SAME_EVERY_START;
  }
  if (openings.twins.length === openings.runs.length - 1 || !followClock(openings)) return null;
  const shared = new Set(openings.runs[openings.twins[0][0]].firsts);
  const rows = keptWhere(tally, (row) => shared.has(row));
  return shared.size > 2 || lookShuffled(tally.shape, rows) ? CLOCK_SEED : null;
}
