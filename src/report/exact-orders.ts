// An exact distribution, rearranged for reading: the tree as a list of leaves, and chances over one denominator.
import { type Fraction, fraction, multiply, ONE, parseFraction, toNumber, ZERO } from "../audit/exact/fraction.js";
import type { DecisionTree, ExactDistribution } from "../audit/model/report.js";
import { formatPercent } from "./numbers.js";
import { type Outcome, outcomeOf } from "./order-names.js";

export interface Leaf {
  order: string;
  chance: Fraction;
}

export interface OrderRow extends Leaf {
  /** The chance over the fair chance, less 1. */
  deviation: number;
}

export interface OrderTable {
  /** Every order, the impossible ones too, in lexicographic order. */
  rows: OrderRow[];
  outcome: Outcome;
  /** Every chance is a whole number of these parts. */
  parts: bigint;
}

/** Enough for the naive swap of 4 cards. */
export const MOST_DRAWN_LEAVES: number = 256;

const MOST_READABLE_PARTS = 10n ** 8n;

const BY_NUMBER = new Intl.Collator("en", { numeric: true });

export function leavesOf(tree: DecisionTree, chance: Fraction = ONE): Leaf[] {
  if ("order" in tree) return [{ order: tree.order, chance }];
  return tree.branches.flatMap((branch) => leavesOf(branch.next, multiply(chance, parseFraction(branch.chance))));
}

export type Branch = Extract<DecisionTree, { branches: unknown }>["branches"][number];

export const equallyLikely = (leaves: Leaf[]): boolean =>
  leaves.every(({ chance }) => chance.top === 1n && chance.bottom === BigInt(leaves.length));

export function orderTableOf(exact: ExactDistribution): OrderTable {
  const orders = [...Object.keys(exact.orders), ...exact.impossible].sort(BY_NUMBER.compare);
  const rows = orders.map((order) => {
    const chance = order in exact.orders ? parseFraction(exact.orders[order]) : ZERO;
    return { order, chance, deviation: toNumber(fraction(chance.top * BigInt(orders.length), chance.bottom)) - 1 };
  });
  const least = rows.reduce((parts, { chance }) => parts * fraction(parts, chance.bottom).bottom, 1n);
  // Counted in leaves where that comes out whole, so that the tally matches the tree.
  return {
    rows,
    outcome: outcomeOf(orders[0], exact.size),
    parts: BigInt(exact.leaves) % least === 0n ? BigInt(exact.leaves) : least,
  };
}

export const shareOf = (chance: Fraction, parts: bigint): bigint => (chance.top * parts) / chance.bottom;

/** "8/256" rather than "1/32", so that chances compare at a glance; a percentage where the parts are too many. */
export function formatChance(chance: Fraction, parts: bigint): string {
  if (chance.top === 0n) return "0";
  return parts > MOST_READABLE_PARTS ? formatPercent(toNumber(chance)) : `${shareOf(chance, parts)}/${parts}`;
}

/** The likeliest and the rarest row. */
export function extremesOf({ rows }: OrderTable): [likeliest: OrderRow, rarest: OrderRow] {
  return [
    rows.reduce((a, b) => (b.deviation > a.deviation ? b : a)),
    rows.reduce((a, b) => (b.deviation < a.deviation ? b : a)),
  ];
}
