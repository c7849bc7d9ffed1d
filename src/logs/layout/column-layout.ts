import { InputError } from "../../input-error.js";
import { range, share } from "../counting.js";
import { type Entry, textOf } from "../formats/entry.js";
import { splitWords } from "../items/split-words.js";
import { isNumberOrCard, readToken, type Token } from "../items/token.js";
import { alternatives, asArgument, quoted } from "../phrases.js";
import { placeOf } from "../rows/row.js";
import { readsAsHeader } from "./column-names.js";
import type { Layout } from "./layout.js";
import { type Grid, gridsOf } from "./search.js";
import { AFTER_LABEL, AT_SPACES } from "./splitters.js";
import { type Column, EDGE, Table, WIDEST_STUDIED } from "./table.js";
import { listField, ownCells, splitCell } from "./view.js";

const USUAL_HEADING = /^(?:names?|items?|cards?|order|songs?|title|track|player|team|student|winner|value)$/;

/** Names are short and mostly made of words of their own; prose, and rows that could not be split, are not. */
function areNames({ tokens, counts }: Column): boolean {
  const words = [...counts.keys()].flatMap(splitWords);
  const isShort = ({ text }: Token): boolean =>
    text.length <= 80 && splitWords(text).length <= 8 && !/[[\]{}<>=\t|]/.test(text);
  return share(tokens, isShort) >= 0.95 && (words.length <= 2 * counts.size || new Set(words).size >= words.length / 3);
}

/** The columns that are more than ids, constants, labels and dates. */
function telling(table: Table): number[] {
  return range(0, Math.min(table.width, WIDEST_STUDIED)).filter((position) => {
    const { kind, tokens } = table.column(position);
    const isLabel = kind === "other" && share(tokens, ({ key }) => /:|^\S{8,10}$/.test(key) && key.length < 36) > 0.5;
    return kind !== "blank" && !isLabel && !table.isConstant(position) && !table.isCounter(position);
  });
}

function withHeading(grid: Grid): Grid {
  const { view, table, header, body } = grid;
  const [first, ...rest] = table.rows;
  const isHeading =
    !header &&
    !table.names &&
    rest.length > 0 &&
    first.some(({ key }) => USUAL_HEADING.test(key) && !rest.some((row) => row.some((token) => token.key === key)));
  if (!isHeading || view.cellsOf(body[0]).length !== table.width) return grid;
  return {
    view,
    table: new Table(
      rest,
      first.map(({ text }) => text),
      false,
    ),
    header: body[0],
    body: body.slice(1),
  };
}

function onlyColumn(grid: Grid): Layout | undefined {
  const { table, body } = grid;
  const positions = table.width === 1 ? [0] : telling(table);
  if (positions.length !== 1 || table.rows.length < body.length / 2) return undefined;
  const column = table.column(positions[0]);
  const recurs = column.counts.size <= column.tokens.length / 2;
  const isSound =
    column.kind === "name"
      ? areNames(column)
      : share(column.tokens, isNumberOrCard) > 0.8 &&
        (table.width === 1 || recurs || table.holdsAShuffle(positions[0]));
  return isSound
    ? { ...withHeading(grid), positions, shape: "sequence", isChosen: false, score: 1e-3, cautions: [] }
    : undefined;
}

/** A log with one item an entry, where only one column can be meant. */
export function columnLayout(entries: Entry[], fieldNames: readonly string[] | null): Layout | undefined {
  const own = ownCells(fieldNames);
  const [grid] = gridsOf(own, entries);
  const lists = range(1, fieldNames?.length ?? 0).flatMap((field) =>
    gridsOf(listField(fieldNames as string[], field), entries).slice(0, 1),
  );
  if (lists.length > 0) return lists.length === 1 && lists[0].table.width === 1 ? onlyColumn(lists[0]) : undefined;
  if (grid?.table.width === 1 && !["number", "card"].includes(grid.table.column(0).kind)) {
    // "1. Ana", or "Position 1: AS".
    const [labelled] = gridsOf(splitCell(own, 0, "", AFTER_LABEL), entries);
    const [words] = gridsOf(splitCell(own, 0, "", AT_SPACES), entries);
    const isNumbered =
      words?.table.width > 1 && range(0, words.table.width - 1).some((at) => words.table.isCounter(at));
    const inner =
      (labelled?.table.width === 2 ? onlyColumn(labelled) : undefined) ?? (isNumbered ? onlyColumn(words) : undefined);
    if (inner || (isNumbered && words.table.rows.length > 0.9 * entries.length)) return inner;
  }
  return grid && onlyColumn(grid);
}

/** Why no layout was found, and what to give. */
export function noLayout(entries: Entry[], fieldNames: readonly string[] | null): InputError {
  if (entries.length === 0) return new InputError("There are no shuffles to audit: the log is empty.");
  const own = ownCells(fieldNames);
  const [top] = gridsOf(own, entries);
  const table = (top?.table.width === 1 ? (gridsOf(splitCell(own, 0, "", AT_SPACES), entries)[0] ?? top) : top)?.table;
  const flags = (table && table.rows.length > 2 && table.rows.length > entries.length / 2 ? telling(table) : [])
    .filter((position) => (table as Table).holdsAShuffle(position))
    .map((position) => `--column ${asArgument(table?.names?.[position] || String(position + 1))}`);
  if (flags.length > 0) {
    return new InputError(
      `The rows are not shuffles. If one shuffle runs down a column, give ${alternatives(flags)}${flags.length > 1 ? "; if each row is a draw, name its cells with --columns" : ""}.`,
    );
  }
  if (
    top &&
    entries.length < 5 &&
    readsAsHeader(
      top.view
        .cellsOf(entries[entries.length - 1])
        .slice(0, EDGE)
        .map(readToken),
    )
  ) {
    return new InputError("There are no shuffles to audit: the log has a header, but no rows below it.");
  }
  const example = entries[Math.min(entries.length - 1, 5)];
  return new InputError(
    `Found no shuffles: ${placeOf(example)}, for one, reads ${quoted(textOf(example))}. Give --columns for the cells ` +
      "of each row that hold the shuffle, or --column if one shuffle runs down a column.",
  );
}
