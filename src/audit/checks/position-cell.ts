import { extremeCell } from "../../stats/extreme-cell.js";
import { hasFullTable, positions } from "../tally/position-counter.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import { type Check, type CheckResult, needsSamples } from "./check.js";
import { cellFinding, positionsMatter } from "./position.js";

/** The one most surprising cell of the position table: sharper than the sum when a single item is at fault. */
export const positionCell: Check<Counts> = {
  id: "position-cell",
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const cells = cellsOf(counts, positions);
    if (!cells || !positionsMatter(shape) || !hasFullTable(shape)) return null;
    if (samples < 3) return needsSamples(3);
    const worst = extremeCell(cells, samples, 1 / shape.size);
    return {
      statistic: worst.count,
      pValue: worst.pValue,
      finding: (names) => cellFinding(counts, worst, names),
    };
  },
};
