import { bisect } from "../../stats/bisect.js";
import { FINGERPRINT_BITS, firstOccurrences } from "./fingerprints.js";
import type { Tally } from "./tally.js";

/** How the rows of a tally repeat one another. */
export interface RepeatPattern {
  /** How many rows were compared. */
  rows: number;
  /** For each of them, the first row equal to it. */
  firsts: Int32Array;
  /** Rows equal to an earlier one. */
  repeats: number;
  /** Rows equal to the one just before. */
  adjacent: number;
  /** The earliest repeat, and the row that it repeats. */
  example: [earlier: number, later: number] | null;
}

export function repeatPattern({ fingerprints }: Pick<Tally, "fingerprints">): RepeatPattern {
  const firsts = firstOccurrences(fingerprints);
  const pattern: RepeatPattern = { rows: firsts.length, firsts, repeats: 0, adjacent: 0, example: null };
  for (let row = 1; row < firsts.length; row++) {
    if (firsts[row] === row) continue;
    pattern.repeats++;
    pattern.example ??= [firsts[row], row];
    if (firsts[row] === firsts[row - 1]) pattern.adjacent++;
  }
  return pattern;
}

/** The repeats to expect among `rows` even draws from `outcomes` possibilities. */
export function expectedRepeats(rows: number, outcomes: number): number {
  // The exact form cancels to nothing when outcomes are many; the count of pairs is then as good, and never smaller.
  if (outcomes > 1000 * rows) return (rows * (rows - 1)) / (2 * outcomes);
  return Math.max(0, rows + outcomes * Math.expm1(rows * Math.log1p(-1 / outcomes)));
}

/** How many equally likely possibilities would give so many repeats. */
export const outcomesBehind = (rows: number, repeats: number): number =>
  2 ** bisect(1, FINGERPRINT_BITS, (bits) => expectedRepeats(rows, 2 ** bits) < repeats);
