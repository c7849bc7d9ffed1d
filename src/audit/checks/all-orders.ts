import { binomialTwoSided } from "../../stats/binomial-tails.js";
import { extremeCell } from "../../stats/extreme-cell.js";
import { multinomialTest } from "../../stats/quadratic-test.js";
import { howOften, type Names, ofDeck, rowNoun } from "../model/names.js";
import { outcomeAt } from "../model/shape.js";
import { outcomes } from "../tally/outcome-counters.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import { type Check, type CheckResult, LEAST_SAMPLES, needsSamples } from "./check.js";

const LEAST_PER_CELL = 2;

/** The fewest samples for which a table of this many equal cells can be tested. */
export const samplesForTable = (cells: number): number => Math.max(LEAST_SAMPLES, LEAST_PER_CELL * cells);

export const allOrders: Check<Counts> = {
  id: "all-orders",
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const cells = cellsOf(counts, outcomes);
    if (!cells) return { reason: "too many possible orders for a table" };
    if (cells.length > 2 && samples < samplesForTable(cells.length)) return needsSamples(samplesForTable(cells.length));
    const chance = 1 / cells.length;
    const { statistic, pValue } = multinomialTest(cells, samples, () => chance);
    return {
      statistic,
      pValue: cells.length === 2 ? binomialTwoSided(cells[0], samples, chance) : pValue,
      finding(names: Names): string {
        const { cell, count } = extremeCell(cells, samples, chance);
        const order = outcomeAt(shape, cell).map(names.short).join(" ");
        return `${ofDeck(shape, names)} "${order}" came up ${howOften(count, samples, chance, rowNoun(shape))}.`;
      },
    };
  },
};
