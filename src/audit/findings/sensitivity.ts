import { extremeCells } from "../../stats/extreme-cell.js";
import { exactInterval } from "../../stats/intervals.js";
import { counted, grouped, percent, significant } from "../../text/words.js";
import { type Names, rowNoun } from "../model/names.js";
import type { Sensitivity } from "../model/report.js";
import { isWhole, logOutcomeCount, outcomeCount } from "../model/shape.js";
import { CONFIDENCE_RISK } from "../model/times-as-often.js";
import { inclusions } from "../tally/draw-counters.js";
import { hasFullTable, positions } from "../tally/position-counter.js";
import { rankCorrelation } from "../tally/row-counters.js";
import { type Counts, cellsOf } from "../tally/tally.js";

/** Cells that each count one event at a known fair chance. */
export interface ChanceTable {
  kind: "position" | "inclusion";
  cells: Float64Array;
  chance: number;
}

/** The position table where there is one, then the table of which items were drawn. */
export function chanceTables(counts: Counts): ChanceTable[] {
  const { shape } = counts;
  const placed = hasFullTable(shape) && !shape.unordered ? cellsOf(counts, positions) : undefined;
  const drawn = cellsOf(counts, inclusions);
  return [
    ...(placed ? [{ kind: "position" as const, cells: placed, chance: 1 / shape.size }] : []),
    ...(drawn ? [{ kind: "inclusion" as const, cells: drawn, chance: shape.width / shape.size }] : []),
  ];
}

/** The largest relative bias inside any cell's interval, with all of the intervals holding together. */
function largestHiddenBias({ cells, chance }: ChanceTable, samples: number): number {
  const [fullest, emptiest] = extremeCells(cells, samples, chance);
  const risk = CONFIDENCE_RISK / cells.length;
  return Math.max(
    exactInterval(fullest.count, samples, risk)[1] / chance - 1,
    1 - exactInterval(emptiest.count, samples, risk)[0] / chance,
  );
}

function blindSpots({ shape, samples }: Counts): string {
  const outcomes = outcomeCount(shape);
  // By the rule of three: what was not seen in N tries has a chance below 3/N, at 95% confidence.
  const rarity =
    samples < 30 ? "only now and then" : `less than once in ${counted(Math.floor(samples / 3), rowNoun(shape))}`;
  const unseen = `A fault that strikes ${rarity} could have been missed`;
  if (outcomes <= samples) return `${unseen}, and no test shows whether the results can be predicted.`;
  const count = outcomes < 1e9 ? grouped(outcomes) : `10^${Math.floor(logOutcomeCount(shape) / Math.LN10)} or more`;
  return `${unseen}. Nor can sampling show that all ${count} results can occur, or that they cannot be predicted.`;
}

export function sensitivityOf(counts: Counts, names: Names): Sensitivity {
  const { shape, samples } = counts;
  const opening = `From ${counted(samples, rowNoun(shape))} of ${isWhole(shape) ? "" : `${shape.width} out of `}${counted(shape.size, names.noun)}`;
  const bounds = chanceTables(counts).map((table) => ({
    kind: table.kind,
    bias: largestHiddenBias(table, samples),
  }));
  const clauses = bounds.map(({ kind, bias }) => {
    const size =
      bias < 1 ? `within ${percent(bias)} of fair` : `at most ${significant(1 + bias, 2)} times what is fair`;
    return `each ${names.noun}'s chance of ${kind === "position" ? "each position" : "being drawn"} is ${size}`;
  });
  const positionBias = bounds.length > 0 && bounds[0].bias < shape.size / 2 - 1 ? bounds[0].bias : null;
  const [correlations] = cellsOf(counts, rankCorrelation) ?? [];
  if (positionBias === null && correlations !== undefined) {
    const reach = Math.min(1, Math.abs(correlations / samples) + 1.96 / Math.sqrt(samples * (shape.size - 1)));
    clauses.splice(
      0,
      1,
      `only a broad drift could show: the rank correlation with the original order is within ${significant(reach, 2)} of 0`,
    );
  }
  return {
    summary: `${opening}, ${clauses.join(", and ")} (95% confidence).`,
    positionBias,
    blindSpots: blindSpots(counts),
  };
}
