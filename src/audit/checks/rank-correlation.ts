import { normalTwoSided } from "../../stats/gamma-tails.js";
import { significant } from "../../text/words.js";
import { ofDeck } from "../model/names.js";
import { rankCorrelation } from "../tally/row-counters.js";
import { type Counts, cellsOf } from "../tally/tally.js";
import type { Check, CheckResult } from "./check.js";

/** Spearman's correlation with the original order. Its true tails are lighter than the normal ones used here. */
export const rankCorrelationCheck: Check<Counts> = {
  id: "rank-correlation",
  run(counts: Counts): CheckResult {
    const { shape, samples } = counts;
    const [total] = cellsOf(counts, rankCorrelation) ?? [];
    if (total === undefined || shape.size < 3) return null;
    const halfStep = 6 / (shape.size * (shape.size ** 2 - 1));
    const z = Math.max(0, Math.abs(total) - halfStep) * Math.sqrt((shape.size - 1) / samples);
    return {
      statistic: total / samples,
      pValue: normalTwoSided(z),
      finding: (names) =>
        `${ofDeck(shape, names)} those that began early tend to end ${total > 0 ? "early" : "late"}: the rank correlation with the original order is ${significant(total / samples, 3)}, where 0 would be fair.`,
    };
  },
};
