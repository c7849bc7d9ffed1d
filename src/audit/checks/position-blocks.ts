import { sum } from "../../stats/count-law.js";
import { pearsonSum, quadraticTest } from "../../stats/quadratic-test.js";
import { type Names, ofDeck } from "../model/names.js";
import { timesAsOften } from "../model/times-as-often.js";
import { blockAt, blockTrials, coarsen, type Grid, positionEdges, positions } from "../tally/position-counter.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import { type Check, type CheckResult, needsSamples } from "./check.js";

const BLOCKS = 4;
const FROM_SIZE = 16;
const LEAST_EXPECTED = 10;

/** The items left undrawn count as one more block of places, which makes a draw a whole shuffle. */
function withUndrawn(grid: Grid, { shape, samples }: Counts): Grid {
  if (shape.width === shape.size) return grid;
  const columns = grid.placeEdges.length - 1;
  const counts = grid.itemEdges.slice(1).flatMap((end, row) => {
    const drawn = grid.counts.subarray(row * columns, (row + 1) * columns);
    return [...drawn, samples * (end - grid.itemEdges[row]) - sum(drawn)];
  });
  return { ...grid, placeEdges: [...grid.placeEdges, shape.size], counts: Float64Array.from(counts) };
}

/** Quarters of the deck against quarters of the result: it sees a broad drift, even in one large shuffle. */
export const positionBlocks: Check<Counts> = {
  id: "position-blocks",
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const cells = cellsOf(counts, positions);
    if (!cells || shape.size < FROM_SIZE) return null;
    const drawn = coarsen({ ...positionEdges(shape), counts: cells }, BLOCKS);
    const grid = withUndrawn(drawn, counts);
    const expectedAt = (cell: number): number => (samples * blockAt(grid, cell).area) / shape.size;
    const leastExpected = Math.min(...Array.from(grid.counts.keys(), expectedAt));
    if (leastExpected < LEAST_EXPECTED) return needsSamples((samples * LEAST_EXPECTED) / leastExpected);
    const df = (BLOCKS - 1) * (grid.placeEdges.length - 2);
    return {
      ...quadraticTest({
        evaluate: (deviation) => ((shape.size - 1) / shape.size) * pearsonSum(grid.counts, expectedAt, deviation),
        df,
        // Each item placed is nearly a sample of its own, so the skew follows the smallest cell.
        samples: leastExpected * grid.counts.length,
        kernelCube: df * grid.counts.length,
        step: 2 / leastExpected,
      }),
      finding: (names) => blockFinding(drawn, counts, names),
    };
  },
};

function blockFinding(grid: Grid, { shape, samples }: Counts, names: Names): string {
  const expectedAt = (cell: number): number => (samples * blockAt(grid, cell).area) / shape.size;
  const surprises = grid.counts.map((count, cell) => (count - expectedAt(cell)) ** 2 / expectedAt(cell));
  const cell = surprises.indexOf(Math.max(...surprises));
  const block = blockAt(grid, cell);
  const { items, places } = block;
  const span =
    places[1] - places[0] === 1 ? `at position ${places[1]}` : `at positions ${places[0] + 1} to ${places[1]}`;
  const ratio = timesAsOften(
    { count: grid.counts[cell], ...blockTrials(block, shape.size, samples) },
    surprises.length,
    "they should",
  );
  return `${ofDeck(shape, names)} those from ${names.item(items[0])} to ${names.item(items[1] - 1)} ${shape.unordered ? "were drawn" : `ended ${span} about`} ${ratio}.`;
}
