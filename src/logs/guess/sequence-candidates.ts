// The readings in which the items of one or more columns run on from line to line.
import { ascending, countEach, isUnbrokenRun, range, share, sum } from "../counting.js";
import { readToken } from "../items/token.js";
import type { ReadOptions } from "../options.js";
import { originalCells } from "../rows/original-cells.js";
import { MONTHS, namesAnExtra } from "../words.js";
import { type Arrangement, type Candidate, linesIn, planOf, rowsOf } from "./candidate.js";
import { MOST_LINES_ABOVE } from "./header.js";
import { periodOf } from "./period.js";
import { fitOf, fitOfGroups, MARGIN, UNEXPLAINED, UNUSUAL_LAYOUT } from "./score.js";
import { type Column, MOST } from "./table.js";
import type { View } from "./views.js";

/** Columns of a table that are tried as a column of items, or as the id of a group. */
const MOST_COLUMNS = 24;
/** Fewer columns than this without a repeat are no sign of one shuffle a column. */
const FEWEST_COLUMNS = 8;
/** One shuffle may have a few typing errors. With more repeats than that, it may be one winner a line. */
const NEARLY_ALL = 0.97;

/** A column with no more values than this, such as an answer key, may be drawn whatever stands beside it. */
const FEW_CHOICES = 10;

const foundedIf =
  (isFounded: boolean, otherwise: Candidate["standing"] = "possible") =>
  (candidate: Candidate): Candidate =>
    isFounded ? candidate : { ...candidate, standing: otherwise };

class Sequence {
  private readonly others: number[];
  /** Nothing but ids and labels stands beside the items, or they were chosen. */
  private readonly isBare: boolean;

  constructor(
    private readonly view: View,
    private readonly positions: number[],
    private readonly options: ReadOptions,
  ) {
    const { table } = view;
    this.others = positions.length > MOST_COLUMNS ? [] : range(0, table.width).filter((at) => !positions.includes(at));
    const columns = this.others.map((at) => table.column(at));
    this.isBare =
      view.positions !== undefined ||
      columns.every(
        ({ isConstant, isCounter, tokens }) => isConstant || isCounter || /[:=\]>]$|^$/.test(tokens[0].key),
      );
  }

  candidates(): Candidate[] {
    const { view, positions, options, isBare } = this;
    const { layout, size, original, withReplacement } = options;
    if (view.reading.groupBy) return this.attempt({ layout: "blocks" }, this.linesInAGroup(view.reading.groupBy) < 1.5);
    if (layout && layout !== "across")
      return this.attempt({ layout, pick: layout === "down" ? options.pick : undefined });
    const unit = view.table.rows.length === 1 ? 1 : positions.length;
    const pick =
      unit === 1 || layout ? (options.pick ?? (withReplacement && positions.length === 1 ? 1 : undefined)) : undefined;
    if (pick !== undefined) return this.attempt({ layout: "across", pick }).map(foundedIf(isBare));

    const [flat] = this.attempt({ layout: "across" });
    const items = flat?.rows.flatMap(({ cells }) => cells) ?? [];
    const period = withReplacement ? undefined : periodOf(items, unit);
    const stated = size ?? (original === undefined ? Number.POSITIVE_INFINITY : originalCells(original).length);
    const length = period ?? (unit === 1 && items.length > 1.5 * stated ? stated : undefined);
    const hasBlocks = view.lead.some((run) =>
      run
        .slice(1)
        .some((entry, at) => entry.line > run[at].line + 1 && (entry.followsBlank || view.reading.ignore.length > 0)),
    );
    const cut = [
      ...(hasBlocks ? this.attempt({ layout: "blocks" }).filter(({ rows }) => rows.length > 1) : []),
      ...(length === undefined ? [] : this.attempt({ layout: "across", pick: length })),
    ].map((one) =>
      foundedIf(one.model === "deck" || (isBare && (one.validShare >= MOST || period !== undefined)), "unlikely")(one),
    );
    for (const one of cut) {
      const isFirst = (cell: string): boolean =>
        one.rows.length > 2 && one.rows.every(({ cells }) => cells[0] === cell);
      if (one.model === "deck" && isFirst(one.rows[0].cells[0])) one.frozen = [one.rows[0].cells[0]];
    }
    if (period !== undefined || !flat) return [...cut, ...this.groups()];
    return [
      ...cut,
      ...this.groups(),
      ...(positions.length === 1 ? this.column(flat, items, stated) : this.grid(flat, items)),
    ];
  }

  private attempt(arrangement: Arrangement, isScattered: boolean = false): Candidate[] {
    const { view, positions, options } = this;
    const { source, lead, reading } = view;
    const { layout, pick, groupBy = reading.groupBy } = arrangement;
    if ((options.layout ?? layout) !== layout) return [];
    const plan = { ...planOf(view, positions, arrangement), isScattered };
    const runs =
      layout === "columns" ? source.runs.map((run) => run.filter(({ line }) => line > reading.header)) : lead;
    const isWhole = source.isWhole && linesIn(lead) >= linesIn(source.runs) - MOST_LINES_ABOVE;
    const rows = rowsOf(plan, view, runs, isWhole || isScattered || (layout !== "blocks" && pick === undefined));
    const fit = (groupBy ? fitOfGroups : fitOf)(
      rows.map(({ cells }) => cells),
      options,
    );
    const cost = positions.length > 1 || rows.length > 1 ? UNUSUAL_LAYOUT : 0;
    return fit ? [{ ...fit, bits: (fit.bits - cost) / linesIn(runs), view, plan, rows, standing: "founded" }] : [];
  }

  private linesInAGroup(columns: number[]): number {
    const ids = this.view.lead.flat().map((entry) => String(columns.map((at) => this.view.cellsOf(entry)[at])));
    return ids.length / ids.filter((id, at) => id !== ids[at - 1]).length;
  }

  /** A column that stays the same for several lines may be the id of a draw or a block. */
  private groups(): Candidate[] {
    const { table, reading } = this.view;
    const ids = this.positions.length === 1 && reading.fields.length === 0 ? this.others.slice(0, MOST_COLUMNS) : [];
    const isProved = ({ model, validShare, rows }: Candidate): boolean => {
      const { kind, counts } = table.column(this.positions[0]);
      const clashesByChance = sum(rows.map(({ cells }) => (cells.length * (cells.length - 1)) / 2)) / counts.size;
      return (
        model === "deck" ||
        (model === "draws" && kind !== "name" && validShare > NEARLY_ALL && clashesByChance > rows.length / 10 + 10)
      );
    };
    return ids
      .filter((at) => !table.column(at).isConstant && this.linesInAGroup([at]) >= 2)
      .flatMap((at) => this.attempt({ layout: "blocks", groupBy: [at] }))
      .filter(isProved);
  }

  /** One shuffle down a column, or one winner a line. */
  private column(flat: Candidate, items: string[], size: number): Candidate[] {
    if (flat.model !== "single") return [foundedIf(this.isBare)(flat)];
    const values = items.map((item) => readToken(item).value);
    const isOneShuffle =
      flat.validShare >= MOST || items.length === size || new Set(countEach(items).values()).size === 1;
    const isLone = this.view.positions !== undefined || this.others.length === 0;
    const areNumbers = this.view.table.column(this.positions[0]).kind === "number";
    // Prices and running totals are different numbers too.
    const isMeasure =
      areNumbers && (values.some((value) => value % 1 > 0) || String(values) === String(ascending(values)));
    const isExtra = areNumbers && namesAnExtra(this.view.table.names?.[this.positions[0]]);
    // The artist of each song played comes up as often as the artist has songs.
    const { table } = this.view;
    const own = table.column(this.positions[0]).counts.size;
    const isFiner = ({ kind, counts, isCounter }: Column): boolean =>
      kind === "name" &&
      !isCounter &&
      counts.size > own &&
      (own > FEW_CHOICES || counts.size < NEARLY_ALL * table.rows.length);
    const describesOther = this.others.some((at) => isFiner(table.column(at)));
    const isFounded = this.isBare && isOneShuffle && (isLone || !areNumbers || isDense(items));
    const mayBeWinners =
      flat.validShare < NEARLY_ALL && (isLone || !(isMeasure || isExtra || describesOther)) && looksIndependent(items);
    const winners = mayBeWinners ? this.attempt({ layout: "across", pick: 1 }) : [];
    return [
      foundedIf(isFounded, isOneShuffle && !isMeasure && !isExtra ? "possible" : "unlikely")(flat),
      // Any column is one winner a line, so that earns no more than a cell.
      ...winners.map(
        (one): Candidate => ({ ...one, bits: (UNEXPLAINED * (1 + flat.validShare)) / 2.5, standing: "possible" }),
      ),
    ];
  }

  /** One shuffle a column, or one shuffle over all the cells. */
  private grid(flat: Candidate, items: string[]): Candidate[] {
    const { positions, view, options } = this;
    const { table } = view;
    if (table.rows.length < 2) return [];
    const haveNoRepeats =
      positions.length >= FEWEST_COLUMNS &&
      share(positions, (at) => table.column(at).counts.size === table.rows.length) > MOST;
    const columns = haveNoRepeats ? this.attempt({ layout: "columns" }).filter(({ model }) => model === "deck") : [];
    const isSingle =
      flat.model === "single" &&
      flat.validShare > NEARLY_ALL &&
      table.column(positions[0]).kind !== "name" &&
      (!table.names || isDense(items));
    if (!isSingle) return options.layout || flat.model === "deck" ? [...columns, flat] : columns;
    // Under headings a grid may run down its columns, as a calendar does.
    const isCalendar =
      share(positions, (at) => MONTHS.includes(table.names?.[at].slice(0, 3).toLowerCase() ?? "")) > 0.5;
    const down = table.names ? this.attempt({ layout: "down" }) : [];
    return [flat, ...down.map((one) => ({ ...one, bits: one.bits + (isCalendar ? 2 * MARGIN : 0) }))];
  }
}

/** Whether items come again soon about as often as independent winners would. A playlist that is played through does not. */
function looksIndependent(items: string[]): boolean {
  const near = 20;
  const counts = [...countEach(items).values()];
  const expected = (near * sum(counts.map((count) => count * (count - 1)))) / items.length;
  const seen = sum(
    items.map((item, at) => items.slice(Math.max(0, at - near), at).filter((other) => other === item).length),
  );
  return (expected < 10 || seen > expected / 4) && share(items, (item) => readToken(item).kind === "other") < 1 / 4;
}

/** Whether numbers or cards leave few gaps in their range. */
function isDense(items: string[]): boolean {
  const values = ascending(new Set(items.map((item) => readToken(item).value).filter(Number.isInteger)));
  return values.length > MOST * (values[values.length - 1] - values[0]);
}

/** Where the lines already hold draws, no single column is tried. */
export function sequenceCandidates(view: View, options: ReadOptions, holdsDraws: boolean): Candidate[] {
  const { table, positions, reading, source } = view;
  if (options.layout === "lines" || source.format.hands || (reading.split === "characters" && !options.split))
    return [];
  if (positions) return new Sequence(view, positions, options).candidates();
  const isPlain = reading.fields.length === 0 || reading.format === "text";
  const columns = range(0, table.width).filter((at) => {
    const { kind, isConstant, isCounter } = table.column(at);
    const isId = table.rows.length > 1 && table.width > 1 && (isConstant || isCounter);
    return kind !== "blank" && kind !== "other" && !isId && !reading.groupBy?.includes(at);
  });
  const alike = columns.filter((at) => table.column(at).kind === table.column(columns[columns.length - 1]).kind);
  // The words of a name are not columns.
  const isWordOfName = (at: number): boolean =>
    reading.format === "text" &&
    !table.names &&
    range(0, table.width).some((other) => other !== at && table.column(other).kind === "name");
  const lone =
    isPlain && !holdsDraws && columns.length <= MOST_COLUMNS && (table.rows.length > 1 || table.width === 1)
      ? columns.filter((at) => !isWordOfName(at)).map((at) => [at])
      : [];
  return [...lone, ...(alike.length > 1 && isUnbrokenRun(alike) ? [alike] : [])].flatMap((some) =>
    new Sequence(view, some, options).candidates(),
  );
}
