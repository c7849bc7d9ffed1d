// Tests of rows as they came, under an uneven law. They can say what they saw in the user's own items.
import type { UnevenLaw } from "../../model/laws/law.js";
import { type LawSpec, unevenLawOf } from "../../model/laws/laws.js";
import type { Shape } from "../../model/shape.js";
import { lawCellsOf } from "../../tally/law-tallier.js";
import type { Check, CheckResult } from "../check.js";
import { type RowCount, rowCountCheck } from "../row-counts.js";
import { type ChanceCells, cellSentence, drawnCells, oddestCell, placeCells } from "./chance-cells.js";
import { commonestRow } from "./commonest-row.js";
import { weightPower } from "./weight-power.js";

function cellResult(table: ChanceCells | null, law: UnevenLaw): CheckResult {
  if (!table) return null;
  const oddest = oddestCell(table);
  return {
    statistic: oddest.count,
    pValue: oddest.pValue,
    finding: (names) => cellSentence(table, oddest, law, names),
  };
}

export function lawRowCounts(law: UnevenLaw, shape: Shape): RowCount[] {
  const count = law.rowCount(shape);
  return count ? [{ ...count, histogram: (counts) => lawCellsOf(counts).lawCount }] : [];
}

/** The plainest come first. */
export function lawChecks(spec: LawSpec, shape: Shape): Check[] {
  const law = unevenLawOf(spec) as UnevenLaw;
  return [
    ...lawRowCounts(law, shape).map(rowCountCheck),
    { id: "law-drawn-cell", run: (tally) => cellResult(drawnCells(tally, law), law) },
    { id: "law-place-cell", run: (tally) => cellResult(placeCells(tally, law), law) },
    { id: "law-commonest-row", run: (tally) => commonestRow(tally, law) },
    { id: "law-weight-power", run: (tally) => weightPower(tally, spec) },
  ];
}
