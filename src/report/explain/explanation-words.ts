// What the terminal and the page both say of an explanation.

import type { Algorithm } from "../../algorithms/algorithm.js";
import type { ExactPositions, Explanation, PositionChance } from "../../audit/explain-algorithm.js";
import { MOST_DRAWN_LEAVES } from "../exact-orders.js";
import { countedLeaves, formatCount, formatDeviation } from "../numbers.js";
import type { Table } from "../table.js";

export const kindOf = ({ fair }: Algorithm): string => (fair ? "fair" : "faulty");

export function positionRange({ lowest, highest }: ExactPositions): string {
  if (highest.deviation === 0) return "Every card is equally likely to land in every position.";
  const told = ({ card, position, deviation }: PositionChance): string =>
    `${formatDeviation(deviation)} (card ${card} in position ${position})`;
  return `Against fair, the exact chances run from ${told(lowest)} to ${told(highest)}.`;
}

export function riffleTable({ size, riffles }: Explanation): Table {
  return {
    caption: `Total variation from fair for ${formatCount(size)} cards: 0 is fair, and 1 is as far from it as can be`,
    headings: ["Riffles", "Total variation"],
    rows: riffles.map(({ times, totalVariation, asked }) => [
      asked ? `${times} (this one)` : `${times}`,
      totalVariation >= 0.0005 ? totalVariation.toFixed(3) : totalVariation.toExponential(1),
    ]),
  };
}

/** Why there is no tree to see, and how to get one; null when there is one. */
export function missingTree({ algorithm, size, exact, treeless }: Explanation): string | null {
  if (treeless !== null) return treeless;
  if (exact?.tree && exact.leaves <= MOST_DRAWN_LEAVES) return null;
  const leaves = exact ? `${countedLeaves(exact.leaves)}, too many` : "too many leaves";
  const small = algorithm.id.startsWith("riffle")
    ? "riffle:1"
    : algorithm.id === "random-swaps"
      ? "random-swaps --size 2"
      : algorithm.id;
  return `The tree for ${formatCount(size)} cards has ${leaves} to draw. For a small one, try: fairshuffle explain ${small}`;
}
