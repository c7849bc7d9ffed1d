import { extremeCell } from "../../stats/extreme-cell.js";
import { multinomialTest } from "../../stats/quadratic-test.js";
import { howOften, type Names, ofDeck } from "../model/names.js";
import { RANK_BINS, rankBins } from "../tally/outcome-counters.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import { samplesForTable } from "./all-orders.js";
import { type Check, type CheckResult, needsSamples } from "./check.js";

export const rankBinsCheck: Check<Counts> = {
  id: "rank-bins",
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const cells = cellsOf(counts, rankBins);
    if (!cells) return null;
    if (samples < samplesForTable(RANK_BINS)) return needsSamples(samplesForTable(RANK_BINS));
    return {
      ...multinomialTest(cells, samples, () => 1 / RANK_BINS),
      finding(names: Names): string {
        const { cell, count } = extremeCell(cells, samples, 1 / RANK_BINS);
        const often = howOften(count, samples, 1 / RANK_BINS, "shuffle");
        return `${ofDeck(shape, names)} with all orders listed and cut into ${RANK_BINS} equal bins, bin ${cell + 1} came up ${often}.`;
      },
    };
  },
};
