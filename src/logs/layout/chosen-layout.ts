import type { LogOptions } from "../../audit/model/options.js";
import { InputError } from "../../input-error.js";
import { highest, isDistinct, range, share } from "../counting.js";
import type { Entry } from "../formats/entry.js";
import { folded, readToken } from "../items/token.js";
import { counted, listed, quoted } from "../phrases.js";
import type { Layout } from "./layout.js";
import { type Candidate, type Grid, gridsOf, Search, scoreOf } from "./search.js";
import { AT_SPACES, type Splitter, splittersFor } from "./splitters.js";
import { columnLabel, EDGE, kindOf, Table } from "./table.js";
import { joined, listField, ownCells, peeled, splitCell, type View } from "./view.js";

const MOST_ROWS_ABOVE = 50;
const MOST_POSITIONS = 1_100_000;

function nameKey(name: string): string {
  return folded(readToken(name).text);
}

/** The positions that a list such as "3-7,9" or "first-fifth" stands for; null if one of its names is not there. */
function positionsOf(parts: string[], names: readonly string[] | null): number[] | null {
  const keys = names?.map(nameKey) ?? [];
  const find = (part: string): number => {
    const named = keys.indexOf(nameKey(part));
    // "3" is the third column, even under a header that numbers the positions; "1971" can only be a name.
    return /^\s*\d+\s*$/.test(part) && (named < 0 || Number(part) <= keys.length) ? Number(part) - 1 : named;
  };
  let positions: number[] = [];
  for (const part of parts) {
    const ends = find(part) >= 0 ? [find(part), find(part)] : part.split("-").map(find);
    if (ends.length !== 2 || ends.includes(-1) || Math.abs(ends[1] - ends[0]) + positions.length > MOST_POSITIONS)
      return null;
    positions = positions.concat(
      ends[0] <= ends[1] ? range(ends[0], ends[1] + 1) : range(ends[1], ends[0] + 1).reverse(),
    );
  }
  return positions;
}

/** The grid whose header holds the names, looking further than `findHeader` does: these names are known. */
function namedGrid(grid: Grid, entries: Entry[], parts: string[]): Grid | undefined {
  const { view } = grid;
  if (positionsOf(parts, grid.table.names)) return grid;
  if (view.names || view.isList) return undefined;
  const at = entries.slice(0, MOST_ROWS_ABOVE).findIndex((entry) => positionsOf(parts, view.cellsOf(entry)) !== null);
  if (at < 0) return undefined;
  const [below] = gridsOf(view, entries.slice(at + 1), entries[at]);
  if (!below) throw new InputError("There is a header, but there are no rows below it.");
  return {
    ...below,
    table: new Table(
      below.table.rows,
      view.cellsOf(entries[at]).map((cell) => cell.trim()),
      false,
    ),
  };
}

/** Where positions may be counted, the most obvious first: in a list, in the row, or within one of its cells. */
function* gridsToTry(entries: Entry[], fieldNames: readonly string[] | null): Generator<Grid> {
  const lists = range(1, fieldNames?.length ?? 0)
    .flatMap((field) => gridsOf(listField(fieldNames as string[], field), entries).slice(0, 1))
    .sort((a, b) => b.table.width - a.table.width);
  yield* lists;
  const own = gridsOf(ownCells(fieldNames), entries);
  yield* own;
  for (const { view, table, body, header } of own.slice(0, 1)) {
    for (const position of range(0, Math.min(EDGE, table.width))) {
      const label = table.width === 1 ? "" : columnLabel(table.names, position);
      const splitters = splittersFor(body.map((entry) => view.cellsOf(entry)[position] ?? ""));
      for (const splitter of splitters.filter(({ description }) => description !== "at wide gaps")) {
        const inner = splitCell(view, position, label, splitter);
        yield* (table.width === 1 ? gridsOf(inner, entries) : gridsOf(inner, body, header)).slice(0, 1);
      }
    }
  }
}

function holdsItems({ table }: Grid, positions: number[]): boolean {
  const kinds = new Set(positions.slice(0, 100).map((position) => table.column(position).kind));
  return kinds.size === 1 && !kinds.has("other") && !kinds.has("blank");
}

/** The grid with the text around the chosen cells taken off, if that is what makes items of them. */
function opened(grid: Grid, positions: number[]): Grid {
  const { view, table, body, header } = grid;
  if (table.names || view.isList || positions.length < 3) return grid;
  const inner = positions.slice(1, -1);
  const known = new Set(table.rows.flatMap((row) => inner.map((at) => row[at].key)));
  const isKnown = (position: number): boolean =>
    share(table.column(position).tokens, ({ key }) => known.has(key)) > 0.1;
  const [first, last] = [positions[0], positions[positions.length - 1]];
  if (isKnown(first) && isKnown(last)) return grid;
  const other = gridsOf(peeled(view, table, first, last, known), body, header)[0];
  const gains = (position: number): boolean =>
    !isKnown(position) && share(other.table.column(position).tokens, ({ key }) => known.has(key)) > 0.1;
  return other?.table.width === table.width && (gains(first) || gains(last)) ? other : grid;
}

function layoutOf(grid: Grid, positions: number[], score: number): Layout {
  return {
    ...grid,
    positions,
    shape: positions.length === 1 ? "sequence" : "rows",
    isChosen: true,
    score,
    cautions: [],
  };
}

/** A list that was named but whose cells were not: they are still told apart by what they hold. */
function layoutWithin(candidate: Candidate): Layout {
  const { doubt, caution } = candidate;
  return {
    ...candidate,
    shape: "rows",
    isChosen: false,
    score: scoreOf(candidate),
    doubt,
    cautions: caution ? [caution] : [],
  };
}

function listsLayout(views: View[], entries: Entry[], header: Entry | null): Layout | undefined {
  const view = views.length === 1 ? views[0] : joined(views.map((part) => [part, [0]]));
  const candidate = highest(new Search().within(view, entries, header), scoreOf);
  if (candidate && views.length === 1) return layoutWithin(candidate);
  const [grid] = gridsOf(view, entries, header);
  return grid && { ...layoutOf(grid, range(0, grid.table.width), 1), isChosen: false };
}

/** Cells that each hold a list are read as that list. */
function cellsLayout(grid: Grid, positions: number[]): Layout {
  const { view, table, body, header } = grid;
  if (positions.length === 1) {
    const inner = new Search().inCell(grid, positions[0], 0);
    const isPlain =
      inner?.shape === "whole" ||
      (inner !== undefined && table.column(positions[0]).kind === "other" && inner.positions.length > 2);
    if (
      inner &&
      (isPlain ||
        (inner.shape === "draws" && inner.positions.length === inner.table.width && inner.rows > 0.9 * body.length))
    )
      return layoutWithin(inner);
  } else if (positions.some((position) => table.column(position).kind === "other")) {
    const areLists = positions.every((position) => {
      const items = table.column(position).tokens.flatMap(({ text }) => text.split(/[ ,;|]+/).map(readToken));
      return ["number", "card"].includes(kindOf(items));
    });
    const splitter: Splitter = {
      ...AT_SPACES,
      split: (text) => text.split(/[\s,;|]+/).filter(Boolean),
    };
    const views = positions.map((at) => splitCell(view, at, columnLabel(table.names, at), splitter));
    if (areLists) return listsLayout(views, body, header) as Layout;
  }
  return layoutOf(grid, positions, holdsItems(grid, positions) ? table.rows.length * positions.length : 0.5);
}

/** The layout that --column or --columns asks for. */
export function chosenLayout(entries: Entry[], fieldNames: readonly string[] | null, options: LogOptions): Layout {
  const flag = options.column === undefined ? "--columns" : "--column";
  const text = options.column ?? options.columns ?? "";
  const parts = options.column === undefined ? text.split(",") : [text];
  if (parts.some((part) => part.trim() === "" || (/^\s*0+\s*(-|$)/.test(part) && /-/.test(part)))) {
    throw new InputError(`${flag} takes names, or positions counted from 1 such as ${options.column ? "3" : "3-9"}.`);
  }
  const fields = fieldNames && !/^[\d\s,-]+$/.test(text) ? positionsOf(parts, fieldNames) : null;
  if (fieldNames && fields?.every((field) => entries.some((entry) => entry.lists?.[field]))) {
    const layout = listsLayout(
      fields.map((field) => listField(fieldNames, field)),
      entries,
      null,
    );
    if (layout) return layout;
  }

  // {"day": [...], "rank": [...]} was read as one entry a key.
  const isWanted = ({ cells }: Entry): boolean => nameKey(cells[0]) === nameKey(`${text}:`);
  if (fieldNames && options.column !== undefined && !/^\d+$/.test(text) && entries.some(isWanted)) {
    const keyed = listsLayout([listField(fieldNames, fieldNames.indexOf("list"))], entries.filter(isWanted), null);
    if (keyed) return { ...keyed, shape: "sequence", expand: (entry) => (isWanted(entry) ? [entry] : []) };
  }

  let fallback: Layout | undefined;
  let widest: Grid | undefined;
  for (const found of gridsToTry(entries, fieldNames)) {
    if (!widest?.table.names && (found.table.names || found.table.width > (widest?.table.width ?? 0))) widest = found;
    const grid = namedGrid(found, entries, parts);
    const positions = grid ? positionsOf(parts, grid.table.names) : null;
    if (!grid || !positions || positions.some((position) => position >= grid.table.width)) continue;
    if (!isDistinct(positions)) throw new InputError(`${flag} ${text} names a column twice.`);
    if (options.column !== undefined && positions.length > 1) {
      throw new InputError(`--column takes one column. For a shuffle in each row, give --columns ${text}.`);
    }
    const layout = cellsLayout(opened(grid, positions), positions);
    if (layout.score >= 1 || grid.table.names) return layout;
    fallback ??= layout;
  }
  if (fallback) return fallback;
  const names = (fieldNames ?? widest?.table.names ?? []).filter(Boolean).map(quoted);
  const present =
    names.length > 0
      ? `The columns are ${listed(names, 12)}.`
      : `The rows have ${counted(widest?.table.width ?? 0, "cell")} and no header; positions count from 1.`;
  throw new InputError(`${flag} ${quoted(text)} does not match the log. ${present}`);
}
