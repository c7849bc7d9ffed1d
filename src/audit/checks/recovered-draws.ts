import { extremeCell } from "../../stats/extreme-cell.js";
import { normalTwoSided } from "../../stats/gamma-tails.js";
import { evenPearsonSum, quadraticTest } from "../../stats/quadratic-test.js";
import { howOften, type Names, ofDeck } from "../model/names.js";
import { FULL_TABLE_UP_TO } from "../tally/counter.js";
import { type Direction, readSwapDraws, swapDraws } from "../tally/swap-draws-counter.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import { type Check, type CheckResult, LEAST_SAMPLES, needsSamples, needsSizeUpTo } from "./check.js";

const FROM_SIZE = 5;

export const asSwaps = (direction: Direction): string =>
  `read as the swaps of a loop from the ${direction === "down" ? "bottom" : "top"},`;

function stepsOf(table: Float64Array, size: number): Float64Array[] {
  return Array.from({ length: size }, (_, i) => table.subarray((i * (i + 1)) / 2, ((i + 1) * (i + 2)) / 2)).slice(1);
}

function drawsFinding(steps: Float64Array[], direction: Direction, { shape, samples }: Counts, names: Names): string {
  const [worst] = steps
    .map((step) => ({
      ...extremeCell(step, samples, 1 / step.length),
      choices: step.length,
    }))
    .sort((a, b) => a.pValue - b.pValue);
  const position = (index: number): number => (direction === "down" ? index + 1 : shape.size - index);
  const partner = worst.cell === worst.choices - 1 ? "itself" : `position ${position(worst.cell)}`;
  const often = howOften(worst.count, samples, 1 / worst.choices, "shuffle");
  return `${ofDeck(shape, names)} ${asSwaps(direction)} position ${position(worst.choices - 1)} swapped with ${partner} ${often}.`;
}

/** Whether each step's partner is uniform, in the Fisher-Yates loop that would have given each row. */
export const recoveredDraws = (direction: Direction): Check<Counts> => ({
  id: `draws-${direction}`,
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const { size } = shape;
    const cells = cellsOf(counts, swapDraws[direction]);
    if (!cells || size < FROM_SIZE) return null;
    if (size > FULL_TABLE_UP_TO) return needsSizeUpTo(FULL_TABLE_UP_TO);
    const least = Math.max(LEAST_SAMPLES, size / 2);
    if (samples < least) return needsSamples(least);
    const steps = stepsOf(readSwapDraws(cells, size).table, size);
    return {
      ...quadraticTest({
        evaluate: (deviation) =>
          steps.reduce((total, step) => total + evenPearsonSum(step, samples / step.length, deviation), 0),
        df: (size * (size - 1)) / 2,
        samples,
        kernelCube: (size * (size - 1) * (size - 2)) / 3,
        step: size / samples,
      }),
      finding: (names) => drawsFinding(steps, direction, counts, names),
    };
  },
});

/** Whether those partners lean to one end. A sum of uniform variables has lighter tails than the normal law. */
export const drawsTrend = (direction: Direction): Check<Counts> => ({
  id: `trend-${direction}`,
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const cells = cellsOf(counts, swapDraws[direction]);
    if (!cells || shape.size < FROM_SIZE) return null;
    const z = readSwapDraws(cells, shape.size).trend / Math.sqrt(samples * (shape.size - 1));
    const end = z < 0 === (direction === "down") ? "top" : "bottom";
    return {
      statistic: z,
      pValue: normalTwoSided(z),
      finding: (names) =>
        `${ofDeck(shape, names)} ${asSwaps(direction)} the partners lean towards the ${end} of the deck.`,
    };
  },
});
