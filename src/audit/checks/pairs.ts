import { extremeCell } from "../../stats/extreme-cell.js";
import { howOften, ofDeck } from "../model/names.js";
import { pairs } from "../tally/draw-counters.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import type { Check, CheckResult } from "./check.js";

/** Whether any two items are drawn together too often, or too seldom. */
export const pairsCheck: Check<Counts> = {
  id: "pairs",
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const cells = cellsOf(counts, pairs);
    if (!cells) return null;
    const chance = (shape.width * (shape.width - 1)) / (shape.size * (shape.size - 1));
    const { cell, count, pValue } = extremeCell(cells, samples, chance);
    const larger = Math.floor((1 + Math.sqrt(1 + 8 * cell)) / 2);
    const smaller = cell - (larger * (larger - 1)) / 2;
    return {
      statistic: count,
      pValue,
      finding: (names) =>
        `${ofDeck(shape, names)} ${names.item(smaller)} and ${names.item(larger)} were together ${howOften(count, samples, chance, "draw")}.`,
    };
  },
};
