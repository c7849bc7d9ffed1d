import type { Random } from "../../random/create-random.js";
import { type LawSpec, UNIFORM, unevenLawOf } from "../model/laws/laws.js";
import type { BoundedDistribution, DeclinedDistribution, ExactDistribution, Interval } from "../model/report.js";
import { outcomeAt, outcomeCount, type Shape } from "../model/shape.js";
import { describeTree } from "./describe-tree.js";
import { type DrawScript, FAILED, type Runs, Unmodelled } from "./draw-script.js";
import { type Care, Explorer, predict, type Tree } from "./explore.js";
import { add, excess, type Fraction, fraction, toNumber, ZERO } from "./fraction.js";

export type Distribution = ExactDistribution | BoundedDistribution | DeclinedDistribution;

export interface Budget {
  /** Runs of the subject to find the tree, and fresh scripts to check it. */
  runs: number;
  scripts: number;
  seconds: number;
  /** A larger tree is not returned. */
  leaves: number;
}

export const ROUTINE_BUDGET: Budget = { runs: 1_000_000, scripts: 4_000_000, seconds: 6, leaves: 300 };
export const ONE_SIZE_BUDGET: Budget = { ...ROUTINE_BUDGET, runs: 12_000_000, seconds: 15 };
export const FULL_BUDGET: Budget = { runs: 100_000_000, scripts: 30_000_000, seconds: 120, leaves: 300 };

export interface Analysis {
  distribution: Distribution;
  /** The total variation that the explored part shows, and the chance that a fair subject would have borne it out. */
  distance: number;
  pValue: number;
  modulus: number | null;
  /** Draws on which the subject fails, if the tree has such a leaf. */
  failingDraws: { draws: number[]; chance: number } | null;
}

/** A first attempt is quick. If a script contradicts its tree, a second takes more care. */
const ATTEMPTS: Care[] = [
  { branch: 2, node: 24 },
  { branch: 16, node: 96 },
];
const LEAST_SCRIPTS = 20_000;

export const declined = ({ size }: Shape, reason: string): Analysis => ({
  distribution: { status: "declined", size, reason },
  distance: 0,
  pValue: 1,
  modulus: null,
  failingDraws: null,
});

/** How much more chance the likely outcomes have than is fair. For a whole tree, this is the total variation. */
function surplusOf(tree: Tree, { shape, law = UNIFORM }: Request): Fraction {
  const uneven = unevenLawOf(law);
  const fairAt = (outcome: number): Fraction => {
    if (!uneven || outcome === FAILED) return { top: 1n, bottom: BigInt(outcomeCount(shape)) };
    // Rounded up, by more than the logarithms lose, so that a fair subject shows no surplus.
    const chance = Math.exp(uneven.logChance(Int32Array.from(outcomeAt(shape, outcome)), shape));
    return fraction(BigInt(Math.ceil(chance * 2 ** 40) + 1), 2n ** 40n);
  };
  return [...tree.outcomes].reduce((total, [outcome, chance]) => add(total, excess(chance, fairAt(outcome))), ZERO);
}

/** How many fresh scripts the tree predicted before it ran out of them or of time; null after one miss. */
function* verify(tree: Tree, script: DrawScript, scripts: number, isLate: () => boolean): Runs<number | null> {
  for (let done = 0; done < scripts; done++) {
    if (isLate()) return done;
    const draws = script.fresh();
    const outcome = yield;
    if (outcome !== (predict(tree, draws) ?? outcome)) return null;
  }
  return scripts;
}

export interface Request {
  shape: Shape;
  budget: Budget;
  law?: LawSpec;
  /** A bias counts as confirmed at this p-value. */
  level: number;
}

/**
 * Probing cannot prove that a tree is right. But if it shows a total variation t and the subject is fair, it must be
 * wrong on a share t of all scripts, so m fresh scripts bear it out with chance at most (1 − t)^m. That makes an accusation
 * as safe as any other test, from 1/t runs where sampling needs 1/t².
 */
export function* analyse(script: DrawScript, random: Random, request: Request, isLate: () => boolean): Runs<Analysis> {
  const { shape, budget, level } = request;
  script.fresh();
  yield;
  if (script.used === 0) return declined(shape, "it made no draw from Math.random or crypto that could be intercepted");
  try {
    for (const care of ATTEMPTS) {
      const tree = yield* new Explorer(script, random, care).explore(() => script.runs > budget.runs || isLate());
      const surplus = surplusOf(tree, request);
      const toConfirm = Math.ceil(Math.log(ATTEMPTS.length / level) / toNumber(surplus));
      const wanted = Math.max(LEAST_SCRIPTS, Math.ceil(script.runs / 20), toConfirm <= budget.scripts ? toConfirm : 0);
      const scripts = yield* verify(tree, script, wanted, isLate);
      if (scripts !== null) return conclude(tree, surplus, scripts, request);
    }
  } catch (error) {
    if (error instanceof Unmodelled) return declined(shape, error.message);
    throw error;
  }
  return declined(
    shape,
    "no tree of its draws predicted fresh runs: it compares draws with each other, keeps state, or has another source",
  );
}

function conclude(tree: Tree, surplus: Fraction, scripts: number, { shape, budget, level }: Request): Analysis {
  const distance = toNumber(surplus);
  const unexplored = toNumber(tree.unexplored);
  const failing = tree.outcomes.get(FAILED);
  if (failing) {
    const failingDraws = { draws: tree.examples.get(FAILED) as number[], chance: toNumber(failing) };
    return { ...declined(shape, "some draws make it throw, or give something that is no shuffle"), failingDraws };
  }
  const pValue = Math.min(1, ATTEMPTS.length * Math.exp(scripts * Math.log1p(-distance)));
  const isConfirmed = pValue <= level;
  if (!isConfirmed && (scripts < LEAST_SCRIPTS || unexplored > 0.5))
    return declined(shape, "its tree is too large for the budget");

  const bounded = (totalVariationBounds: Interval, reason: string): BoundedDistribution => ({
    status: "bounded",
    size: shape.size,
    totalVariationBounds,
    reason,
  });
  let distribution: Distribution;
  if (unexplored > 0) {
    const bounds: Interval = [isConfirmed ? distance : 0, Math.min(1, distance + unexplored)];
    distribution = bounded(
      bounds,
      "part of its tree is unexplored: it may draw without end, or the tree is too large for the budget",
    );
  } else if (distance > 0 && !isConfirmed) {
    distribution = bounded(
      [0, distance],
      `its tree shows a total variation of ${distance.toPrecision(2)}, too small to confirm`,
    );
  } else {
    distribution = describeTree(tree, shape, surplus, scripts, budget.leaves);
  }
  return { distribution, distance, pValue, modulus: tree.modulus, failingDraws: null };
}
