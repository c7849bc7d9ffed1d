import { type ExtremeCell, extremeCell } from "../../stats/extreme-cell.js";
import { pearsonSum, quadraticTest } from "../../stats/quadratic-test.js";
import { howOften, type Names, ofDeck } from "../model/names.js";
import { inclusions } from "../tally/draw-counters.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import { type Check, type CheckResult, LEAST_SAMPLES, needsSamples } from "./check.js";

const worstItem = (cells: Float64Array, { shape, samples }: Counts): ExtremeCell =>
  extremeCell(cells, samples, shape.width / shape.size);

const itemFinding = ({ shape, samples }: Counts, { cell, count }: ExtremeCell, names: Names): string =>
  `${ofDeck(shape, names)} ${names.item(cell)} was ${howOften(count, samples, shape.width / shape.size, "draw")}.`;

/** Whether each item is drawn equally often. */
export const inclusion: Check<Counts> = {
  id: "inclusion",
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const { size, width } = shape;
    const cells = cellsOf(counts, inclusions);
    if (!cells || size < 3) return null;
    // Count whichever is rarer, being drawn or being left: the corrections for small counts are made for that side.
    const rare = Math.min(width, size - width) / size;
    const rareCounts = 2 * width <= size ? cells : cells.map((count) => samples - count);
    const least = Math.max(LEAST_SAMPLES, (size < 100 ? 2 : 0.5) / rare);
    if (samples < least) return needsSamples(least);
    return {
      ...quadraticTest({
        evaluate: (deviation) =>
          (((size - 1) / size) * pearsonSum(rareCounts, () => samples * rare, deviation)) / (1 - rare),
        df: size - 1,
        samples,
        kernelCube: (size - 1) / rare,
        step: 2 / (samples * rare * (1 - rare)),
      }),
      finding: (names) => itemFinding(counts, worstItem(cells, counts), names),
    };
  },
};

export const inclusionCell: Check<Counts> = {
  id: "inclusion-cell",
  run(counts: Counts): CheckResult {
    const cells = cellsOf(counts, inclusions);
    if (!cells) return null;
    const worst = worstItem(cells, counts);
    return {
      statistic: worst.count,
      pValue: worst.pValue,
      finding: (names) => itemFinding(counts, worst, names),
    };
  },
};
