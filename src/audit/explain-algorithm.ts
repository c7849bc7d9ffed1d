import type { Algorithm } from "../algorithms/algorithm.js";
import { rifflesIn } from "../algorithms/catalogue.js";
import { equallyLikelyRuns, type Runs } from "../algorithms/exact/equally-likely-runs.js";
import { exactPositions } from "../algorithms/exact/exact-positions.js";
import { riffleTotalVariation } from "../algorithms/exact/riffle-total-variation.js";
import { exactDistribution } from "./exact-distribution.js";
import { ambientRandom } from "./live/stand-ins/math-random.js";
import type { ExactDistribution, PositionTable } from "./model/report.js";

/** All that can be worked out, without sampling, about a known algorithm at one size. */
export interface Explanation {
  algorithm: Algorithm;
  size: number;
  runs: Runs | null;
  /** Null where the tree is too large to walk in a moment. */
  exact: ExactDistribution | null;
  /** Why the algorithm has no tree at any size; null where it has. */
  treeless: string | null;
  positions: ExactPositions | null;
  /** For a riffle: the total variation after this number of riffles, and after fewer and more. */
  riffles: RiffleDistance[];
}

export interface ExactPositions extends Pick<PositionTable, "itemEdges" | "positionEdges" | "deviations" | "noise"> {
  /** Of single cards, even where the table groups them. */
  lowest: PositionChance;
  highest: PositionChance;
}

export interface PositionChance {
  card: number;
  position: number;
  deviation: number;
}

export interface RiffleDistance {
  times: number;
  totalVariation: number;
  asked: boolean;
}

const LARGEST_WALKED_SIZE = 7;
const MOST_WALKED_RUNS = 50_000n;
const MOST_ROWS = 64;
/** Smaller deviations are the rounding of doubles. */
const ROUNDING = 1e-11;

const TREELESS: Record<string, string> = {
  "retry-insertion": "A card may need any number of tries, so the tree has no end.",
  "random-keys": "It compares its draws with each other, so no draw alone picks a branch.",
  "small-seed": "The tree is a single draw with 2^32 branches, one for each seed.",
};

const cleaned = (deviation: number): number => (Math.abs(deviation) < ROUNDING ? 0 : deviation);

function positionsOf(chances: number[][]): ExactPositions {
  const size = chances.length;
  const rows = Math.min(size, MOST_ROWS);
  const edges = Array.from({ length: rows + 1 }, (_, row) => Math.ceil((row * size) / rows));
  const groupOf = (index: number): number => Math.floor((index * rows) / size);
  const sums = edges.slice(1).map(() => new Array<number>(rows).fill(0));
  let lowest: PositionChance = { card: 1, position: 1, deviation: Number.POSITIVE_INFINITY };
  let highest: PositionChance = { ...lowest, deviation: Number.NEGATIVE_INFINITY };
  for (let card = 0; card < size; card++) {
    for (let position = 0; position < size; position++) {
      const deviation = cleaned(chances[card][position] * size - 1);
      sums[groupOf(card)][groupOf(position)] += deviation;
      if (deviation < lowest.deviation - ROUNDING) lowest = { card: card + 1, position: position + 1, deviation };
      if (deviation > highest.deviation + ROUNDING) highest = { card: card + 1, position: position + 1, deviation };
    }
  }
  const width = (group: number): number => edges[group + 1] - edges[group];
  const deviations = sums.map((cells, row) => cells.map((sum, column) => cleaned(sum / width(row) / width(column))));
  return { itemEdges: edges, positionEdges: edges, deviations, noise: 0, lowest, highest };
}

/** The riffles around 1.5 log2(size), where a deck turns from ordered to mixed (Bayer and Diaconis, 1992). */
function riffleDistances(size: number, asked: number): RiffleDistance[] {
  const first = Math.max(1, Math.round(1.5 * Math.log2(size)) - 5);
  const counts = new Set([...Array.from({ length: 9 }, (_, more) => first + more), asked]);
  return [...counts]
    .sort((a, b) => a - b)
    .map((times) => ({
      times,
      totalVariation: riffleTotalVariation(size, times),
      asked: times === asked,
    }));
}

function walk(algorithm: Algorithm, size: number, runs: Runs | null): ExactDistribution | null {
  // Bytes with the same remainder share a branch, so this tree is no larger than that of Fisher-Yates.
  const tooMany = runs !== null && runs.count > MOST_WALKED_RUNS && algorithm.id !== "modulo-bias";
  if (size > LARGEST_WALKED_SIZE || tooMany || algorithm.id in TREELESS) return null;
  const found = exactDistribution((deck: number[]) => algorithm.shuffle(deck, ambientRandom), size);
  return found.status === "exact" ? found : null;
}

export function explainAlgorithm(algorithm: Algorithm, size: number): Explanation {
  const runs = equallyLikelyRuns(algorithm.id, size);
  const chances = exactPositions(algorithm.id, size);
  const riffles = rifflesIn(algorithm.id);
  return {
    algorithm,
    size,
    runs,
    exact: walk(algorithm, size, runs),
    treeless: TREELESS[algorithm.id] ?? null,
    positions: chances && positionsOf(chances),
    riffles: riffles === undefined ? [] : riffleDistances(size, riffles),
  };
}
