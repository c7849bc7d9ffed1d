import { InputError } from "../../input-error.js";
import { isUnbrokenRun } from "../counting.js";
import type { Shortcut } from "../formats/entry.js";
import { CARD_NAMES } from "../items/cards.js";
import { readToken } from "../items/token.js";
import type { ReadOptions, Rules } from "../options.js";
import { briefList, counted, quoted } from "../phrases.js";
import { ReadError } from "../read-error.js";
import { asList, type Plan } from "../reading.js";
import { describePools } from "./describe-pools.js";
import { sortedHands, statedHands } from "./hands.js";
import { inferPool, showsWholePool } from "./infer-pool.js";
import { InvalidRows } from "./invalid-rows.js";
import { listsOf } from "./one-order.js";
import { originalCells } from "./original-cells.js";
import { erasOption, findPools, type Pools } from "./parts.js";
import type { Pool } from "./pool.js";
import { quickEncoder } from "./quick-lines.js";
import { placeOf, type Remarks, type Row } from "./row.js";
import { RowChecker } from "./row-checker.js";
import { poolOfSingle, soundCells } from "./single-shuffle.js";

/** Rows wait until the pool is known: this many cells for whole shuffles, */
const CELLS_FOR_A_DECK = 20_000;
/** and this many for draws, where any row may bring a new item or era. */
const CELLS_FOR_A_POOL = 1_000_000;
/** In memory, a row itself takes as much as this many cells. */
const CELLS_A_ROW_WEIGHS = 24;
const CELLS_IN_A_BATCH = 65_536;
/** With --skip-invalid an endless log is still refused, once this many of its rows are invalid. */
const INVALID_BETWEEN_REVIEWS = 10_000;
/** A longer pool is not written out among the flags. */
const MOST_STATED_ITEMS = 200;

/** Rows that share a pool, and so can be judged together. */
export interface Part {
  /** In their original order, once for each copy. */
  items: string[];
  width: number;
  /** Each row is hands of these sizes, and the order within a hand says nothing. */
  hands?: number[];
}

export interface RowSink {
  /** Takes `count` valid rows, flat, of indices into the items; a repeated item as its first copy. */
  add(rows: Uint32Array, count: number, lines: number[]): void;
  /** The rows that follow come from a new run of a program. */
  startRun(): void;
}

export interface ReadRows<Sink> extends Remarks {
  /** One for each part that has any rows. */
  sinks: Sink[];
  skippedRows: number;
  /** What states the reading in full. */
  options: ReadOptions;
}

interface OpenPart<Sink> {
  pool: Pool;
  checker: RowChecker;
  batch: Uint32Array;
  lines: number[];

  sink?: Sink;
}

/** Takes a log's rows one by one, works out the items from the first of them, checks each, and hands the valid on. */
export class RowStream<Sink extends RowSink> {
  readonly remarks: Remarks = { notes: [], warnings: [] };
  readonly invalid: InvalidRows = new InvalidRows();
  /** The order before shuffling, where the log itself records it. */
  loggedOriginal: string[] | undefined;
  private readonly original: string[] | null;
  /** Null marks the start of a run. */
  private waiting: (Row | null)[] = [];
  private waitingRows: number = 0;
  private waitingCells: number = 0;
  private mayBeDeck: boolean = true;
  private pools: Pools | null = null;
  /** By pool. Eras with the same pool share a part. */
  private parts: OpenPart<Sink>[] = [];
  private rowsByPool: number[] = [];
  private hands: number[] | undefined;
  private used: number = 0;

  constructor(
    private readonly rules: Rules,
    private readonly open: (part: Part) => Sink,
  ) {
    this.original = rules.original === undefined ? null : originalCells(rules.original);
  }

  /** Rows used so far, counting those that wait as valid. */
  get count(): number {
    return this.used + this.waitingRows;
  }

  get isFull(): boolean {
    return this.used >= (this.rules.samples ?? Number.POSITIVE_INFINITY);
  }

  startRun(): void {
    if (!this.pools) this.waiting.push(null);
    for (const part of this.parts) this.flush(part).startRun();
  }

  add(row: Row): void {
    if (this.pools) {
      if (this.check(row, this.pools)) return;
      if (!this.rules.skipInvalid || this.invalid.count % INVALID_BETWEEN_REVIEWS === 0) this.review();
      return;
    }
    this.waitingRows++;
    this.waiting.push(row);
    this.waitingCells += row.cells.length + CELLS_A_ROW_WEIGHS;
    if (this.waitingRows < 3) return;
    if (this.waitingCells >= CELLS_FOR_A_POOL || this.count >= (this.rules.samples ?? Number.POSITIVE_INFINITY))
      this.settle();
    else if (this.mayBeDeck && this.waitingCells >= CELLS_FOR_A_DECK) {
      this.mayBeDeck = false;
      if (this.original || showsWholePool(this.readableRows())) this.settle();
    }
  }

  /** Undefined until the pool is known, and null if the plan allows none. */
  shortcutFor(plan: Plan): Shortcut | null | undefined {
    if (!this.pools) return undefined;
    const [{ pool, checker, batch, lines }] = this.parts;
    const encode =
      this.parts.length === 1 && pool.width === plan.reading.positions.length && quickEncoder(plan, checker);
    if (!encode) return null;
    return (text, start, end, line) => {
      const isTaken = !this.isFull && encode(text, start, end, batch, lines.length * pool.width);
      if (isTaken) this.keep(0, line);
      return isTaken;
    };
  }

  /** Counts `count` lines as invalid rows, of which these are the first. */
  reject(rows: Row[], count: number): void {
    if (!this.pools) this.settle();
    const [{ pool, checker }] = this.parts;
    for (const row of rows) this.invalid.add(row, pool, checker);
    if (count > rows.length) this.invalid.note("others", count - rows.length);
  }

  finish(): ReadRows<Sink> {
    const pools = this.pools ?? this.settle();
    this.review();
    if (this.used === 0) throw new ReadError("No row is a valid shuffle.", [], true);
    const sinks = [...new Set(this.parts.filter((_, at) => this.rowsByPool[at] > 0))].map((part) => this.flush(part));
    const { notes, warnings } = describePools(
      pools,
      this.parts.map(({ checker }) => checker),
      this.rowsByPool,
      this.hands,
    );
    return {
      sinks,
      notes: [...this.remarks.notes, ...notes],
      warnings: [...warnings, ...this.remarks.warnings, ...this.invalid.warnings()],
      skippedRows: this.invalid.count,
      options: this.statedPool(pools),
    };
  }

  private statedPool(pools: Pools): ReadOptions {
    const { withReplacement, skipInvalid } = this.rules;
    const hands =
      this.hands &&
      (this.hands.every((size, _, [first]) => size === first) ? this.hands.slice(0, 1) : this.hands).join(",");
    const rest: ReadOptions = { hands, withReplacement, skipInvalid };
    if (pools.eras || pools.pools.length > 1) return { eras: erasOption(pools), ...rest };
    const [{ pool, checker }] = this.parts;
    const isPlain =
      pool.spelling.kind === "card"
        ? pool.items.length === CARD_NAMES.length
        : isUnbrokenRun(pool.items.map(({ value }) => value));
    const needsList =
      pool.order !== "natural" ||
      (pool.isGuessed &&
        !isPlain &&
        !checker.names.includes("(never drawn 1)") &&
        pool.items.length <= MOST_STATED_ITEMS);
    return { ...(needsList ? { original: asList(checker.names) } : { size: pool.items.length }), ...rest };
  }

  private review(): void {
    this.invalid.review(this.used, Boolean(this.rules.skipInvalid));
  }

  private readableRows(): Row[] {
    return this.waiting.filter((row): row is Row => row !== null && !row.problem && row.cells.length > 0);
  }

  private poolOfSingle(row: Row): Pool {
    const pool = poolOfSingle(row);
    if (!this.rules.skipInvalid || new RowChecker(pool).accepts(row.cells)) return pool;
    // The order of the sound items among themselves is still a shuffle.
    const sound = new Set(soundCells(row, pool));
    row.cells.forEach((cell, at) => {
      if (!sound.has(cell)) this.invalid.note(row.locations ? placeOf(row.locations[at]) : `item ${at + 1}`);
    });
    row.cells = [...sound];
    return inferPool([row], null, {}, this.remarks);
  }

  private choosePools(rows: Row[]): Pools {
    const { size, pick, withReplacement, eras } = this.rules;
    const width = rows[0].cells.length;
    const isSingle =
      rows.length === 1 &&
      !this.original &&
      !withReplacement &&
      !eras &&
      pick === undefined &&
      (size ?? width) === width;
    const found = isSingle
      ? { pools: [this.poolOfSingle(rows[0])], indexOf: () => 0 }
      : findPools(rows, this.original, this.rules, this.remarks);
    const [pool] = found.pools;
    const logged = this.original ? undefined : this.loggedOriginal;
    if (logged && new RowChecker({ ...pool, width: pool.items.length }).accepts(logged)) {
      found.pools[0] = { ...pool, items: logged.map(readToken), order: "logged", isGuessed: false };
    }
    return found;
  }

  /** An archive may list one draw twice. That is no repeat, provided that its date and all else are the same. */
  private dropRelisted(rows: Row[]): void {
    const dated = rows.filter(
      ({ date, cells, record = [] }) => date && cells.length > 3 && !record.some((cell) => /\d:\d\d/.test(cell)),
    );
    if (
      this.rules.isProgram ||
      this.rules.isUneven ||
      this.rules.withReplacement ||
      new Set(dated.map(({ date }) => date)).size <= rows.length / 2
    )
      return;
    const firsts = new Map(dated.toReversed().map((row) => [`${row.record} ${row.cells}`, row]));
    const relisted = new Set(dated.filter((row) => firsts.get(`${row.record} ${row.cells}`) !== row));
    if (relisted.size === 0) return;
    this.waiting = this.waiting.filter((row) => !relisted.has(row as Row));
    this.remarks.warnings.push({
      id: "layout-assumed",
      message: `Counted once: ${counted(relisted.size, "draw")} listed again with the same date and all else, on ${briefList([...relisted].map(placeOf))}. If they were separate draws, the draw repeats itself, whatever the verdict.`,
    });
  }

  private settle(): Pools {
    const rows = this.readableRows();
    if (rows.length === 0) {
      const first = this.waiting.find((row) => row !== null);
      throw new ReadError(
        `There are no shuffles to audit${first ? `: ${placeOf(first)} ${first.problem ?? "is empty"}` : ""}.`,
      );
    }
    const pools = this.choosePools(rows);
    if (pools.pools.every(({ width, items }) => width < items.length)) this.dropRelisted(rows);
    const keyOf = ({ items, width }: Pool): string => `${width} ${items.length} ${items[0]?.key}`;
    for (const pool of pools.pools) {
      const checker = new RowChecker(pool);
      if (checker.different < 2)
        throw new InputError(`There are no shuffles to audit: the only item is ${quoted(checker.names[0] ?? "")}.`);
      const shared = this.parts.find((part) => keyOf(part.pool) === keyOf(pool));
      this.parts.push(
        shared ?? { pool, checker, batch: new Uint32Array(Math.max(pool.width, CELLS_IN_A_BATCH)), lines: [] },
      );
      this.rowsByPool.push(0);
    }
    const { waiting } = this;
    [this.pools, this.waiting, this.waitingRows] = [pools, [], 0];
    this.hands = this.findHands(rows);
    for (const row of waiting) {
      if (row) this.check(row, pools);
      else this.startRun();
    }
    if (!this.rules.skipInvalid) this.review();
    return pools;
  }

  private findHands(rows: Row[]): number[] | undefined {
    const [{ pool, checker, batch }] = this.parts;
    if (this.rules.hands !== undefined) return statedHands(this.rules.hands, pool.width);
    if (pool.withReplacement || this.rules.isUneven || this.parts.length > 1) return undefined;
    let end = 0;
    for (const { cells } of rows.slice(0, 300))
      if (end + pool.width <= batch.length && checker.encode(cells, batch, end)) end += pool.width;
    return sortedHands(listsOf(batch.subarray(0, end), pool.width), pool);
  }

  /** False if the row is invalid. */
  private check(row: Row, pools: Pools): boolean {
    if (this.isFull) return true;
    const index = pools.indexOf(row);
    const { pool, checker, batch, lines } = this.parts[index];
    const isValid = !row.problem && checker.encode(row.cells, batch, lines.length * pool.width);
    if (isValid) this.keep(index, row.line);
    else this.invalid.add(row, pool, checker);
    return isValid;
  }

  /** Keeps the row that has just been written into the batch. */
  private keep(index: number, line: number): void {
    const part = this.parts[index];
    this.used++;
    this.rowsByPool[index]++;
    if ((part.lines.push(line) + 1) * part.pool.width > part.batch.length) this.flush(part);
  }

  private flush(part: OpenPart<Sink>): Sink {
    const { pool, checker, batch, lines } = part;
    part.sink ??= this.open({ items: checker.names, width: pool.width, hands: this.hands });
    if (lines.length > 0) part.sink.add(batch, lines.length, lines);
    lines.length = 0;
    return part.sink;
  }
}
