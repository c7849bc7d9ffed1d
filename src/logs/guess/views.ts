// A view is one way to see each line as cells: its own, or those that one of them splits into.
import { InputError } from "../../input-error.js";
import { commonest, countEach, range, share } from "../counting.js";
import type { Entry, TextFormat } from "../formats/entry.js";
import { readDay } from "../items/dates.js";
import { folded, readToken } from "../items/token.js";
import { MAX_ITEMS } from "../limits.js";
import { type ReadOptions, SPLIT_NAMES, type SplitName } from "../options.js";
import { grouped } from "../phrases.js";
import { matches, patternOf, type Reading, viewOf } from "../reading.js";
import { originalCells } from "../rows/original-cells.js";
import { findHeader, MOST_LINES_ABOVE } from "./header.js";
import { SAMPLE_LINES, type Samples, samplesOf } from "./samples.js";
import { checkChosen, positionsOf, statedColumns, statedFilters, statedNames } from "./stated.js";
import { Table, usualWidth } from "./table.js";

/** Cells that are searched for a list within them. */
const MOST_FIELDS = 100;

/** The first entries of a text in one format, or of a sheet. */
export interface Source {
  format: TextFormat;
  sheet?: string;
  /** A file has one run. */
  runs: Entry[][];
  /** No run goes on beyond these entries. */
  isWhole: boolean;
}

export interface View extends Samples {
  source: Source;
  reading: Omit<Reading, "positions" | "isOpen" | "layout">;
  /** Of the line's own cells. */
  names: readonly string[] | null;
  date: number;
  cellsOf(entry: Entry): string[];
  table: Table;
  /** Where --columns gives them. */
  positions?: number[];
  /** False if they stop short of a longer line's end. */
  isOpen?: boolean;
  isFieldStated?: boolean;
}

function remembering(view: (entry: Entry) => string[]): (entry: Entry) => string[] {
  const known: Map<Entry, string[]> = new Map();
  return (entry) => {
    const cells = known.get(entry) ?? view(entry);
    if (cells.length > MAX_ITEMS + MAX_ITEMS / 1_000)
      throw new InputError(`Line ${entry.line} is longer than the limit of ${grouped(MAX_ITEMS)} items.`);
    known.set(entry, cells);
    return cells;
  };
}

function headerOf(
  entries: Entry[],
  cellsOf: (entry: Entry) => string[],
  isTable: boolean,
  options: ReadOptions,
): Entry | undefined {
  if (options.header !== undefined) return entries.find(({ line }) => line === options.header);
  const lists = statedNames(options);
  const holdsNames = (entry: Entry): boolean =>
    lists.every((list) => positionsOf(list, cellsOf(entry), cellsOf(entry).length));
  return (
    (lists.length > 0 ? entries.slice(0, MOST_LINES_ABOVE).find(holdsNames) : undefined) ??
    findHeader(entries, cellsOf, isTable)
  );
}

/** The splits that make different cells of some texts. Only their beginnings are tried, as a line may be very long. */
function splitsOf(texts: string[], stated: SplitName | undefined): SplitName[] {
  if (stated !== undefined) return [stated];
  const step = Math.ceil(texts.length / 12);
  const entries = texts
    .filter((_, at) => at % step === 0 || at < 3)
    .map((text) => ({ line: 0, cells: [text.slice(0, 400)] }));
  const seen: Set<string> = new Set();
  return SPLIT_NAMES.filter((split) => {
    const rows = entries.map(viewOf({ fields: [0], split }));
    const keys = rows.map((cells) => cells.map((cell) => readToken(cell).key).join("\n")).join("\n\n");
    const isNew = !seen.has(keys) && (split === "none" || split === "marks" || rows.some((cells) => cells.length > 1));
    seen.add(keys);
    return isNew;
  });
}

/** The lines of a source whose own cells, header and filters are settled. */
class Lines {
  readonly names: readonly string[] | null;
  readonly width: number;
  readonly runs: Entry[][];
  readonly reading: View["reading"] | null;
  readonly own: (entry: Entry) => string[];
  private readonly original: string[];

  /** `inner` gives the cells of plain text, which has none of its own. */
  constructor(
    readonly source: Source,
    ignore: string[],
    private readonly options: ReadOptions,
    inner: Pick<Reading, "fields" | "split"> = { fields: [], split: "none" },
  ) {
    const { format, sheet } = source;
    this.original = options.original === undefined ? [] : originalCells(options.original);
    this.own = remembering(viewOf(inner, this.original));
    const runs = source.runs.map((run) =>
      ignore.length > 0 ? run.filter((entry) => !ignore.some((pattern) => matches(patternOf(entry), pattern))) : run,
    );
    // A list of lists may open with a list of headings.
    const headed = format.fieldNames
      ? (entry: Entry): string[] => (format.fieldNames?.length === 1 && entry.lists?.[0]) || []
      : this.own;
    const header = format.hands
      ? undefined
      : headerOf(runs.flat(), headed, format.name !== "text" && !format.fieldNames, options);
    const line = options.header ?? header?.line ?? 0;
    this.names = format.fieldNames ?? (header ? this.own(header).map((cell) => cell.trim()) : null);
    const below = runs.map((run) => (line > 0 ? run.filter((entry) => entry.line > line) : run));
    this.width = Math.max(
      this.names?.length ?? 0,
      ...samplesOf(below)
        .spread.flat()
        .map((entry) => this.own(entry).length),
    );
    const filters = statedFilters(options, this.names, this.width);
    const where = filters?.where;
    const counts = (entry: Entry): boolean =>
      typeof where !== "object" || folded(this.own(entry)[where.position]?.trim() ?? "") === folded(where.value);
    this.runs = below.map((run) => run.filter(counts));
    this.reading = filters && { sheet, format: format.name, header: line, ignore, ...inner, ...filters };
  }

  /** One view for each common width. `filled` is a cell that must hold something, since a column may start empty. */
  views(within?: Pick<Reading, "fields" | "split">, filled?: number): View[] {
    const { source, names, reading, own } = this;
    const hasContent = (entry: Entry): boolean =>
      filled === undefined || Boolean(entry.lists?.[filled] || own(entry)[filled]?.trim());
    const samples = samplesOf(this.runs.map((run) => run.filter(hasContent)));
    const entries = samples.spread.flat();
    if (!reading || entries.length === 0) return [];
    const cellsOf = within ? remembering(viewOf(within, this.original)) : own;
    const lines = entries.map(cellsOf);
    const isTable = !within && reading.format !== "text" && names !== null;
    const usual = isTable ? this.width : usualWidth(lines);
    const second = usualWidth(lines.filter(({ length }) => length !== usual));
    const isCommon =
      !isTable &&
      second > 1 &&
      (countEach(lines.map(({ length }) => length)).get(second) as number) >= lines.length / 5;
    const isList = within
      ? within.fields.length === 1 && entries.some(({ lists }) => lists?.[within.fields[0]])
      : source.format.hands !== undefined;
    const date = range(0, Math.min(MOST_FIELDS, this.width)).find(
      (at) =>
        share(
          entries.slice(0, 20),
          (entry) => readToken(own(entry)[at] ?? "").kind !== "card" && !Number.isNaN(readDay(own(entry)[at] ?? "")),
        ) > 0.8,
    );
    return (isCommon ? [usual, second] : usual > 0 ? [usual] : [])
      .map((width) => {
        const rows = lines.filter(({ length }) =>
          isTable ? length > width / 2 || reading.format === "lists" : length === width,
        );
        const table = new Table(rows, width, within || (!isTable && names?.length !== width) ? null : names, isList);
        return {
          source,
          reading: { ...reading, ...within },
          names,
          date: date ?? -1,
          cellsOf,
          table,
          isFieldStated: filled !== undefined,
          ...samples,
        };
      })
      .filter(({ table }) => table.rows.length > 0);
  }

  /** The views within some cells or lists, end to end. */
  viewsWithin(fields: number[], isStated: boolean): View[] {
    const entries = this.runs.length === 1 ? this.runs[0] : this.runs.flat();
    const filled = isStated ? fields[0] : undefined;
    if (fields.every((field) => entries.some(({ lists }) => lists?.[field])))
      return this.views({ fields, split: "none" }, filled);
    const texts = entries.map(({ cells }) => cells[fields[0]] ?? "").filter((text) => text.trim() !== "");
    // Among many cells, one card or a number of two digits is an item, and no list.
    const isItem = (text: string): boolean => text.trim().length < 3 || readToken(text).kind === "card";
    if (!isStated && this.width > 4 && texts.slice(0, 50).every(isItem)) return [];
    const splits = splitsOf(texts, this.options.split).filter((split) => split !== "none");
    return splits
      .flatMap((split) => this.views({ fields, split }, filled))
      .filter(({ table }) => table.width > fields.length);
  }
}

function placed(views: View[], list: string): View[] {
  return views.flatMap((view) => {
    const positions = positionsOf(list, view.table.names, view.table.width);
    return positions ? [{ ...view, positions, isOpen: list.endsWith("-") }] : [];
  });
}

/** The views of a table, of records or of a sheet. */
function viewsOfCells(lines: Lines, options: ReadOptions): View[] {
  const { names, width, source } = lines;
  const fields = range(0, Math.min(MOST_FIELDS, width));
  const inner = (): View[] => (source.format.hands ? [] : fields.flatMap((field) => lines.viewsWithin([field], false)));
  const stated = statedColumns(options);
  if (!stated) {
    const first = lines.runs.flat().slice(0, 50);
    // Hands change their cards. A list that keeps its items is a deck by itself.
    const isHand = (field: number): boolean =>
      share(
        first.slice(1),
        ({ lists }, at) => String(lists?.[field]?.toSorted()) !== String(first[at].lists?.[field]?.toSorted()),
      ) > 0.3;
    const lists = fields.filter(isHand);
    return [...lines.views(), ...inner(), ...(lists.length > 1 ? lines.viewsWithin(lists, false) : [])];
  }
  const holders = stated.fields === undefined ? null : positionsOf(stated.fields, names, width);
  if (holders && stated.within) return placed(lines.viewsWithin(holders, true), stated.within);
  const positions = positionsOf(stated.text, names, width);
  if (!positions) return placed(inner(), stated.text);
  checkChosen(stated, positions);
  const isByPosition = statedNames({ column: stated.text }).length === 0;
  const isOpen = /-$/.test(stated.text);
  const own = lines.views(undefined, positions.length > 1 ? positions[0] : undefined).map((view) => ({
    ...view,
    isOpen,
    positions: isOpen ? (positionsOf(stated.text, names, view.table.width) ?? positions) : positions,
  }));
  if (options.split === "none") return own;
  // Positions may also count within a list, unless a header numbers the columns.
  const mayBeInner =
    isByPosition && options.split === undefined && (names === null || source.format.fieldNames !== null);
  const holdLists = positions.length < MOST_FIELDS ? lines.viewsWithin(positions, true) : [];
  const whole = holdLists.map((view) =>
    positions.length > 1 ? { ...view, positions: range(0, view.table.width) } : view,
  );
  return [...own, ...whole, ...(mayBeInner && positions.length > 1 ? placed(inner(), stated.text) : [])];
}

/** What the lines of a source hold. */
export interface Cells {
  names: readonly string[] | null;
  width: number;
}

/** Every view of a source that the options allow. It adds to `seen` the cells that it finds. */
export function viewsOf(source: Source, ignore: string[], options: ReadOptions, seen: Cells[]): View[] {
  if (source.format.name !== "text") {
    const lines = new Lines(source, ignore, options);
    seen.push(lines);
    return viewsOfCells(lines, options);
  }
  const stated = statedColumns(options);
  const texts = samplesOf(source.runs).spread.flatMap((run) => run.map(({ cells }) => cells[0]));
  return splitsOf(texts, options.split).flatMap((split) => {
    const lines = new Lines(source, ignore, options, { fields: [0], split });
    seen.push(lines);
    const views = stated ? placed(lines.views(), stated.text) : lines.views();
    if (stated && views.length > 0) checkChosen(stated, views[0].positions as number[]);
    return views;
  });
}

/** Whether nearly all lines have the same number of cells. */
export function isTabular({ runs }: Source): boolean {
  const entries = runs.flat().slice(0, SAMPLE_LINES);
  const [width, count] = commonest(entries.map(({ cells }) => cells.length));
  return width > 1 && count >= 0.9 * entries.length;
}

/** Whether every bracket closes within its cell. */
export function isBalanced({ runs }: Source): boolean {
  const closes = (cell: string): boolean => cell.split(/[[({]/).length === cell.split(/[\])}]/).length;
  return share(runs.flat().slice(0, SAMPLE_LINES), ({ cells }) => cells.slice(0, MOST_FIELDS).every(closes)) > 0.99;
}
