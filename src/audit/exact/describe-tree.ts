import type { DecisionTree, ExactDistribution } from "../model/report.js";
import { outcomeCount, outcomeLabel, type Shape } from "../model/shape.js";
import type { Node, Tree } from "./explore.js";
import { compare, type Fraction, formatFraction } from "./fraction.js";

function countLeaves(at: Node | number, counts: Map<Node, number>): number {
  if (typeof at === "number") return 1;
  const count =
    counts.get(at) ?? (at.choice?.next ?? []).reduce<number>((total, next) => total + countLeaves(next, counts), 0);
  counts.set(at, count);
  return count;
}

function unfold(at: Node | number, shape: Shape): DecisionTree {
  if (typeof at === "number") return { order: outcomeLabel(shape, at) };
  const { split, next } = at.choice as NonNullable<Node["choice"]>;
  // A draw that decides nothing is no decision.
  if (next.length === 1) return unfold(next[0], shape);
  return {
    branches: next.map((child, i) => ({
      chance: formatFraction(split.chances[i]),
      next: unfold(child, shape),
    })),
  };
}

/** For a tree that was explored to its end. */
export function describeTree(
  tree: Tree,
  shape: Shape,
  distance: Fraction,
  scripts: number,
  mostLeaves: number,
): ExactDistribution {
  const orders: Record<string, string> = {};
  const impossible: string[] = [];
  for (let outcome = 0, count = outcomeCount(shape); outcome < count; outcome++) {
    const chance = tree.outcomes.get(outcome);
    if (chance) orders[outcomeLabel(shape, outcome)] = formatFraction(chance);
    else impossible.push(outcomeLabel(shape, outcome));
  }
  const extreme = (sign: number): ExactDistribution["likeliest"] => {
    const chance = formatFraction([...tree.outcomes.values()].reduce((a, b) => (compare(b, a) === sign ? b : a)));
    return { chance, orders: Object.keys(orders).filter((order) => orders[order] === chance) };
  };
  const leaves = countLeaves(tree.root, new Map());
  return {
    status: "exact",
    size: shape.size,
    totalVariation: formatFraction(distance),
    orders,
    likeliest: extreme(1),
    rarest: extreme(-1),
    impossible,
    leaves,
    tapes: scripts,
    tree: leaves <= mostLeaves ? unfold(tree.root, shape) : null,
  };
}
