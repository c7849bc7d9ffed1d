import type { Runs } from "../../algorithms/exact/equally-likely-runs.js";
import type { Explanation } from "../../audit/explain-algorithm.js";
import type { ExactDistribution } from "../../audit/model/report.js";
import { factorial } from "../../permutations/factorial.js";
import { orderTableOf } from "../exact-orders.js";

const LARGEST_WRITTEN_OUT = 10n ** 12n;

function written(count: bigint): string {
  if (count < LARGEST_WRITTEN_OUT) return count.toLocaleString("en-US");
  const [mantissa, exponent] = count
    .toLocaleString("en-US", { notation: "scientific", maximumSignificantDigits: 3 })
    .split("E");
  return `about ${mantissa}e${exponent}`;
}

/** "3! = 6", or "52! (about 8.07e67)". */
const spelled = ({ count, formula }: Runs): string =>
  count < LARGEST_WRITTEN_OUT ? `${formula} = ${written(count)}` : `${formula} (${written(count)})`;

/** The smallest number up to `size` that does not divide `count`; size! is a multiple of every one. */
function missingFactor(count: bigint, size: number): number | null {
  for (let factor = 2; factor <= size; factor++) if (count % BigInt(factor) !== 0n) return factor;
  return null;
}

function notDividing(orders: Runs, runs: Runs, size: number): string {
  if (orders.count < LARGEST_WRITTEN_OUT && runs.count < LARGEST_WRITTEN_OUT) {
    return `${spelled(orders)} does not divide ${written(runs.count)}`;
  }
  const factor = missingFactor(runs.count, size);
  const why = factor === null ? "" : ` (only the first is a multiple of ${factor})`;
  return `${orders.formula} does not divide ${runs.formula}${why}`;
}

function byTally(exact: ExactDistribution | null): string {
  if (exact === null) return "Counting alone does not settle whether the shares are equal.";
  return exact.totalVariation === "0"
    ? "The tally shows that at this size every order gets the same share."
    : "Counting alone would allow equal shares, but the tally shows that they are not equal.";
}

/** Why the orders can, or cannot, be equally likely. Empty where there is nothing to count. */
export function countingArgument({ algorithm, size, runs, exact }: Explanation): string[] {
  const orders: Runs = { count: factorial(size), formula: `${size}!` };
  const goal = `${size} cards have ${spelled(orders)} orders, and a fair shuffle gives each the same share.`;
  if (runs === null) {
    if (exact === null) return [];
    const { parts } = orderTableOf(exact);
    const whole = `Here the runs are not equally likely, but every order's chance is a multiple of 1/${parts}.`;
    if (parts % orders.count === 0n) return [goal, byTally(exact)];
    return [goal, whole, `${spelled(orders)} does not divide ${parts}, so the shares cannot be equal.`];
  }
  const choices =
    runs.count === 1n
      ? "This shuffle has only one way to run."
      : `This shuffle has ${spelled(runs)} equally likely runs, and each ends in one order.`;
  if (runs.count < orders.count)
    return [goal, choices, "There are fewer runs than orders, so some orders can never come up."];
  if (runs.count % orders.count !== 0n) {
    return [
      goal,
      choices,
      `${notDividing(orders, runs, size)}, so the shares cannot be equal, however good the generator.`,
    ];
  }
  if (algorithm.fair) return [goal, choices, "No two runs end in the same order, so each order has exactly one."];
  return [goal, choices, byTally(exact)];
}
