// The readings in which each line is one row.

import { isDistinct, range, share } from "../counting.js";
import type { Kind } from "../items/token.js";
import type { ReadOptions } from "../options.js";
import { inNamedOrder, mainSeries, namesAnExtra, seriesOf } from "../words.js";
import { type Candidate, linesIn, planOf, rowsOf } from "./candidate.js";
import { FEW_ROWS, type Fit, fitOf, MISNAMED } from "./score.js";
import { type Span, spansOf } from "./spans.js";
import { MOST, type Table } from "./table.js";
import type { View } from "./views.js";

/** Draws of numbers or cards are not taken on trust from among more lines of other text than this for each. */
const MOST_TEXT = 4;

/** Columns whose headings set them apart from the others: a bonus, a date, or a second numbered series. */
function misnamed({ names }: Table, positions: number[]): number {
  const headings = names ? positions.map((at) => names[at]) : [];
  const series = mainSeries(headings);
  const isInASeries = (name: string): boolean =>
    mainSeries(names?.filter((other) => seriesOf(other) === seriesOf(name)) ?? []) !== undefined;
  return headings.filter((name) => seriesOf(name) !== series && (namesAnExtra(name) || isInASeries(name))).length;
}

/** Whether a column beside the draw holds its items too, under headings that do not say which belong. */
function leavesItemsOut(table: Table, positions: number[]): boolean {
  if (!table.names || mainSeries(positions.map((at) => table.names?.[at]))) return false;
  const isItem = (key: string): boolean => positions.some((at) => table.column(at).counts.has(key));
  const beside = [positions[0] - 1, positions[positions.length - 1] + 1].filter((at) => at >= 0 && at < table.width);
  return beside.some(
    (at) =>
      !namesAnExtra(table.names?.[at]) &&
      !table.column(at).isConstant &&
      share(table.column(at).tokens, ({ key }) => isItem(key)) > 0.9,
  );
}

function standingOf(
  { table, reading, positions, isFieldStated }: View,
  span: Span,
  { model }: Fit,
  textPerRow: number,
): Candidate["standing"] {
  if (positions || model === "deck") return "founded";
  const areNames = table.column(span.positions[0]).kind === "name";
  const isInCell = reading.fields.length > 0 && reading.format !== "text" && !table.isList;
  // Any column of amounts is digits drawn with replacement.
  if (model === "independent" && reading.split === "characters" && isInCell && !isFieldStated) return "possible";
  if (model === "draws" || model === "independent") {
    if (textPerRow > (areNames ? 1 / 2 : MOST_TEXT)) return areNames ? "unlikely" : "possible";
    return span.standing === "founded" && leavesItemsOut(table, span.positions) ? "possible" : span.standing;
  }
  // Words that never change are a remark, unless they are all that the log has to say.
  const areWords =
    reading.split === "characters" || (areNames && reading.split !== "none" && reading.split !== "marks");
  return areWords && (isInCell || textPerRow > 1) ? "unlikely" : span.standing;
}

function candidateOf(view: View, span: Span, options: ReadOptions): Candidate[] {
  const { table, spread, reading } = view;
  const positions = view.positions ?? inNamedOrder(table.names, span.positions);
  const plan = planOf(view, positions, { layout: "lines" });
  const rows = rowsOf(plan, view, spread, true);
  // A column that never changes may be a label or an item, so it earns one bit in all.
  const counts = (_: string, at: number): boolean => !span.frozen?.includes(positions[at]);
  const fit = fitOf(
    rows.map(({ cells }) => (span.frozen ? cells.filter(counts) : cells)),
    options,
  );
  if (!fit) return [];
  // Any number or word is a draw of characters.
  const isSpelledOut =
    fit.model === "deck" ||
    options.withReplacement ||
    (["single", "constant"].includes(fit.model) && isDistinct(rows[0].cells));
  if (reading.split === "characters" && !(isSpelledOut && positions.length === table.width) && !options.split)
    return [];
  // What the values prove, no heading overrules.
  const misfits =
    (fit.model === "deck" || fit.isSorted ? 0 : misnamed(table, positions)) +
    Number((options.pick ?? positions.length) !== positions.length);
  const bits = (fit.bits - MISNAMED * misfits * rows.length + Number(span.frozen !== undefined)) / linesIn(spread);
  const standing = standingOf(view, span, fit, linesIn(spread) / rows.length - 1);
  return [
    {
      ...fit,
      bits,
      view,
      plan,
      rows,
      standing,
      frozen: table.isList || table.names ? [] : span.frozen?.map((at) => table.rows[0][at]),
    },
  ];
}

/** Whole shuffles prove themselves, so where the columns say too little, the line less a few cells at each end is tried. */
function trimmedDecks(view: View, options: ReadOptions): Candidate[] {
  const { table } = view;
  const { rows, width } = table;
  const varyingIn = (some: number[]): Set<Kind> =>
    new Set(some.slice(0, 100).flatMap((at) => (table.column(at).isConstant ? [] : table.column(at).kind)));
  const varying = varyingIn(range(0, width));
  // A cell that never changes is an item only if it is of a kind with those that move in the same row.
  const isOfOneKind = (some: number[]): boolean => {
    const moving = varyingIn(some);
    return some.slice(0, 100).every((at) => moving.has(table.column(at).kind));
  };
  const isLabel = (at: number): boolean =>
    table.column(at).isConstant && (rows.length > FEW_ROWS || !varying.has(table.column(at).kind));
  const isDeck = (some: number[]): boolean =>
    fitOf(rows.slice(0, FEW_ROWS).map((row) => some.map((at) => row[at] ?? "")))?.model === "deck";
  return [0, 1, 2]
    .flatMap((start) => [0, 1, 2].map((trim) => range(start, width - trim)))
    .filter(
      (some) =>
        rows.length > 1 && some.length > 1 && !isLabel(some[0]) && !isLabel(some[some.length - 1]) && isDeck(some),
    )
    .filter(isOfOneKind)
    .flatMap((positions) => candidateOf(view, { positions, standing: "unlikely" }, options))
    .filter(({ model }) => model === "deck");
}

export function lineCandidates(view: View, options: ReadOptions): Candidate[] {
  const { table, positions, reading } = view;
  if ((options.layout ?? "lines") !== "lines" || reading.groupBy) return [];
  if (positions)
    return positions.length > 1 || options.layout ? candidateOf(view, { positions, standing: "founded" }, options) : [];
  const found = spansOf(table, reading.split !== "none" && reading.split !== "marks").flatMap((span) =>
    candidateOf(view, span, options),
  );
  const hasDeck = found.some(({ model, validShare }) => model === "deck" && validShare > MOST);
  return hasDeck && table.rows.length > FEW_ROWS ? found : [...found, ...trimmedDecks(view, options)];
}
