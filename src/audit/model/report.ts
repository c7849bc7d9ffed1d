// The Report is plain data, and its JSON is a stored format: fields may be added, never renamed or removed.
// Cards and positions count from 1 in every sentence and label; position 1 is the top.
import type { FIXES } from "./fixes.js";

export type Verdict = "no-bias-found" | "biased" | "broken" | "inconclusive";

export type DiagnosisId = keyof typeof FIXES;

export type Interval = [low: number, high: number];

export interface Report {
  schemaVersion: 1;
  subject: Subject;
  verdict: Verdict;
  alpha: number;
  /** The main size; for a log, the size of the pool. */
  size: number;
  /** Shuffles at the main size; for a log, the rows used. */
  samples: number;
  /** Items in each draw, or null for whole shuffles. */
  pick: number | null;
  /** Only which items were drawn was judged, not their order. */
  unordered: boolean;
  /** What fair was taken to mean. Absent where it is that every order is equally likely. */
  law?: ReportedLaw;
  /** A log's items in their original order. Null for numbered cards, and past 2,000 items. */
  items: string[] | null;
  diagnosis: Diagnosis | null;
  /** When biased, with no diagnosis: what is known of the cause, if anything is. */
  clue?: Clue;
  /** When biased: the strongest pattern seen, in a sentence. It stands in for the cause where there is no diagnosis. */
  pattern: string | null;
  /** When biased: what the bias does, in cards and percent. */
  effects: string[];
  /** When biased, and the subject could be run on a secure generator too: which part is at fault. */
  fault: "algorithm" | "generator" | null;
  /** When broken. */
  failure: Failure | null;
  /** When no bias was found: how large one could have hidden. */
  sensitivity: Sensitivity | null;
  /** When inconclusive: how much data is needed. */
  needed: Needed | null;
  /** How a log's or a program's text was read, or how a function was called if not as the options state. */
  reading: Reading | null;
  /** Present when the shuffle was taken out of its file. */
  lifted?: LiftedCode;
  warnings: Warning[];
  tests: TestResult[];
  skipped: Skipped[];
  exact: ExactDistribution[];
  exactBounds: BoundedDistribution[];
  /** What the charts draw: one entry a size, ascending. */
  observations: Observation[];
}

export interface Subject {
  kind: "function" | "algorithm" | "program" | "log";
  name: string;
}

export interface ReportedLaw {
  id: "weights" | "derangement" | "with-replacement";
  /** One for each item, in the original order. */
  weights: number[] | null;
  summary: string;
  /** How to draw by this law. */
  fix: string;
}

export interface Diagnosis {
  id: DiagnosisId;
  summary: string;
  fix: string;
  /** The fault's estimated parameter, such as { name: "riffles", value: 7 }. */
  parameter: { name: string; value: number } | null;
}

export interface Clue {
  summary: string;
  /** What to look for, or to try. */
  fix: string;
}

export interface Failure {
  /** "ruled-out": a valid order that the stated law rules out, such as a fixed point in a derangement. */
  kind: "not-a-permutation" | "ruled-out" | "threw" | "hung" | "exited" | "out-of-memory";
  message: string;
  /** The call that shows it, written out. */
  input: string;
}

export interface Sensitivity {
  summary: string;
  /** No item's chance at any position is further from fair than this (0.05 is 5%). Null where data is too thin. */
  positionBias: number | null;
  /** What sampling cannot see. */
  blindSpots: string;
}

export interface Needed {
  /** The fewest shuffles from which any test could reject. */
  samples: number;
  summary: string;
}

export interface Reading {
  /** Sentences for people: format, encoding, columns, rows, items and the original order assumed. */
  notes: string[];
  /** Rows left out under --skip-invalid. */
  skippedRows: number;
  /** The arguments that would read it just so, with nothing left to guess. Not for rows given to `auditLog`. */
  flags?: string[];
}

export interface LiftedCode {
  path: string;
  /** From 1, both ends included. */
  line: number;
  endLine: number;
  /** Those lines. */
  text: string;
}

export interface Warning {
  id: string;
  message: string;
}

export interface TestResult {
  id: string;
  size: number;
  /** For a probe, the kind of deck or seed that was tried; otherwise null. */
  probe: string | null;
  statistic: number;
  pValue: number;
  /** By Holm's method, over every test of the audit. */
  adjustedPValue: number;
  rejected: boolean;
}

export interface Skipped {
  id: string;
  size: number;
  reason: string;
}

export interface Observation {
  size: number;
  samples: number;
  orders: OrderFrequencies | null;
  position: PositionTable | null;
  /** Order 1, then order 2, as far as the data allows. */
  transitions: TransitionTable[];
  distributions: Distribution[];
  /** For a single shuffle: [original, final] positions, thinned evenly to at most 2,000. */
  single: [original: number, final: number][] | null;
}

/** Every order's count in lexicographic order, or 200 equal bins of the rank. */
export interface OrderFrequencies {
  kind: "orders" | "rank-bins";
  /** Orders such as "1 3 2"; null for bins. */
  labels: string[] | null;
  counts: number[];
  expected: number;
  /** A fair shuffle keeps all of the counts inside this band 95 times in 100. */
  band: Interval;
}

/** Rows are items and columns are positions. Past 64 of either, neighbours share a cell. */
export interface PositionTable {
  /** Row r covers the items from itemEdges[r] + 1 to itemEdges[r + 1]; likewise the columns. */
  itemEdges: number[];
  /** An unordered draw has one column: drawn at all. */
  positionEdges: number[];
  counts: number[][];
  /** Observed over fair, less 1: 0.35 is 35% too often. */
  deviations: number[][];
  /** 95% intervals for the deviations, each on its own. */
  intervals: Interval[][];
  /** A fair shuffle keeps all of the deviations within this distance of 0, 95 times in 100. */
  noise: number;
  /** Set where the one column is the first place of a longer row, and not "drawn at all". */
  firstPlaceOnly?: true;
}

export interface TransitionTable {
  order: 1 | 2;
  /** What a state is, such as "the order" or "the top card". */
  state: string;
  /** One label a row: the state before, or the two before. */
  from: string[];
  to: string[];
  counts: number[][];
  chances: number[][];
  /** 95% intervals for the chances, each on its own. */
  intervals: Interval[][];
  /** Each column's chance under a fair shuffle. */
  fair: number[];
  /** As in PositionTable, for chance / fair - 1. */
  noise: number;
}

/** How often a count made on each shuffle took each value. */
export interface Distribution {
  /** The id of the test that judges it. */
  test: string;
  /** For an axis, such as "Rising sequences". */
  label: string;
  values: number[];
  counts: number[];
  expected: number[];
}

/** Chances are reduced fractions such as "5/27"; orders are written "1 3 2". */
export interface ExactDistribution {
  status: "exact";
  size: number;
  /** "0" is uniform. */
  totalVariation: string;
  /** Every order that can occur, in lexicographic order. */
  orders: Record<string, string>;
  likeliest: { chance: string; orders: string[] };
  /** Among the orders that can occur. */
  rarest: { chance: string; orders: string[] };
  impossible: string[];
  leaves: number;
  /** Runs on fresh random numbers whose outcome the tree predicted, without a miss. */
  tapes: number;
  /** Null when it has too many leaves to keep. */
  tree: DecisionTree | null;
}

export type DecisionTree = { order: string } | { branches: { chance: string; next: DecisionTree }[] };

/** Part of the tree was left unexplored, or its bias is too small to confirm. */
export interface BoundedDistribution {
  status: "bounded";
  size: number;
  totalVariationBounds: Interval;
  reason: string;
}

export interface DeclinedDistribution {
  status: "declined";
  size: number;
  reason: string;
}
