import type { LogOptions } from "../../audit/model/options.js";
import type { Report, Subject } from "../../audit/model/report.js";
import type { Resolved } from "../../audit/model/resolve-options.js";
import type { KnownWarning } from "../../audit/model/warnings.js";
import { RecordedAudit } from "../../audit/recorded/recorded-audit.js";
import { InputError } from "../../input-error.js";
import { counted, listed, quoted } from "../phrases.js";
import { describePool } from "./describe-pool.js";
import { inferPool, showsWholePool } from "./infer-pool.js";
import { findInterleavedOriginal, type InterleavedOriginal } from "./interleaved-original.js";
import { inLoggedOrder, openingOriginal } from "./logged-original.js";
import { originalCells } from "./original-cells.js";
import type { Pool } from "./pool.js";
import { refusal } from "./refusal.js";
import { placeOf, type Remarks, type Row } from "./row.js";
import { RowChecker } from "./row-checker.js";
import { poolOfSingle, soundCells } from "./single-shuffle.js";

/** Rows wait until the pool is known: this many cells for whole shuffles, */
const CELLS_FOR_A_DECK = 20_000;
/** and this many for draws, where any row may bring a new item. */
const CELLS_FOR_A_POOL = 1_000_000;
/** In memory, a row itself takes as much as this many cells. */
const CELLS_A_ROW_WEIGHS = 24;
const CELLS_IN_A_BATCH = 65_536;

const ORDER_ASSUMED: KnownWarning = {
  id: "order-assumed",
  message:
    "A single shuffle can only be compared with its original order, which was assumed to be alphabetical. " +
    "If it was not, a bias would go unseen: give --original.",
};

interface Tally {
  pool: Pool;
  checker: RowChecker;
  audit: RecordedAudit;
  batch: Uint32Array;
  lines: number[];
}

/** Takes a log's rows one by one, works out the items from the first of them, checks each, and has them tallied. */
export class RowAudit {
  readonly remarks: Remarks = { notes: [], warnings: [] };
  /** The order before shuffling, where the log itself records it. */
  loggedOriginal: string[] | null = null;
  /** The first two rows of the current run, as text: the first alone may be the unshuffled deck. */
  opening: string = "";
  private readonly subject: Subject;
  private readonly options: LogOptions & Resolved;
  private readonly original: string[] | null;
  /** Null marks the start of a run. */
  private waiting: (Row | null)[] = [];
  private waitingRows: number = 0;
  private waitingCells: number = 0;
  private mayBeDeck: boolean = true;
  private tally: Tally | null = null;
  private used: number = 0;
  private skipped: number = 0;
  private readonly firstSkipped: string[] = [];
  private dropsOpening: boolean = false;
  private isOpening: boolean = true;
  private openingRows: number = 0;
  private interleaved: InterleavedOriginal | null = null;

  constructor(subject: Subject, options: LogOptions & Resolved) {
    this.subject = subject;
    this.options = options;
    this.original = options.original === undefined ? null : originalCells(options.original);
  }

  /** Rows used so far, counting those that wait as valid. */
  get count(): number {
    return this.used + this.waitingRows;
  }

  get isFull(): boolean {
    return this.used >= (this.options.samples ?? Number.POSITIVE_INFINITY);
  }

  /** The size of the pool, if the options give it. */
  get givenSize(): number | undefined {
    return this.options.size ?? this.original?.length;
  }

  get givenItems(): readonly string[] {
    return this.original ?? [];
  }

  startRun(): void {
    [this.opening, this.openingRows] = ["", 0];
    if (this.tally) this.markRun(this.tally);
    else this.waiting.push(null);
  }

  add(row: Row): void {
    if (this.openingRows++ < 2) this.opening += `${row.cells.slice(0, 100).join("\n")}\n`;
    if (this.tally) {
      this.check(row, this.tally);
      return;
    }
    this.waiting.push(row);
    this.waitingRows++;
    this.waitingCells += row.cells.length + CELLS_A_ROW_WEIGHS;
    if (this.waitingRows < 3) return;
    if (this.waitingCells >= CELLS_FOR_A_POOL || this.count >= (this.options.samples ?? Number.POSITIVE_INFINITY)) {
      this.settle();
    } else if (this.mayBeDeck && this.waitingCells >= CELLS_FOR_A_DECK) {
      this.mayBeDeck = false;
      if (this.original || showsWholePool(this.readableRows())) this.settle();
    }
  }

  finish(): Report {
    const tally = this.tally ?? this.settle();
    if (this.used === 0) throw new InputError(`No row is a valid shuffle, starting with ${this.firstSkipped[0]}.`);
    this.flush(tally);
    const { notes, warnings } = this.remarks;
    notes.push(...describePool(tally.pool, tally.checker, this.used));
    if (this.used === 1 && tally.pool.order === "natural" && tally.pool.spelling.kind === "name")
      warnings.push(ORDER_ASSUMED);
    if (this.skipped > 0) {
      const more = this.skipped > this.firstSkipped.length ? ["others"] : [];
      warnings.push({
        id: "rows-skipped",
        message:
          `Left out ${counted(this.skipped, "invalid row")}: ${listed([...this.firstSkipped, ...more])}. ` +
          "If the shuffle itself wrote them, it loses or repeats items, whatever the verdict on the rest.",
      });
    }
    return tally.audit.finish({ notes, skippedRows: this.skipped }, warnings);
  }

  private readableRows(): Row[] {
    return this.waiting.filter((row): row is Row => row !== null && !row.problem && row.cells.length > 0);
  }

  private choosePool(rows: Row[]): Pool {
    const { size, pick, skipInvalid } = this.options;
    const [first] = rows;
    if (rows.length > 1 || this.original || pick !== undefined || (size ?? first.cells.length) !== first.cells.length) {
      const pool = inferPool(rows, this.original, this.options, this.remarks);
      return this.original || !this.loggedOriginal ? pool : inLoggedOrder(pool, this.loggedOriginal);
    }
    const pool = poolOfSingle(first);
    if (!skipInvalid || new RowChecker(pool).accepts(first.cells)) return pool;
    // The order of the sound items among themselves is still a shuffle.
    const sound = new Set(soundCells(first, pool));
    first.cells.forEach((cell, at) => {
      if (!sound.has(cell)) this.skip(first.locations ? placeOf(first.locations[at]) : `item ${at + 1}`);
    });
    first.cells = [...sound];
    return inferPool([first], null, {}, this.remarks);
  }

  private withInterleavedOriginal(pool: Pool): Pool {
    this.interleaved = findInterleavedOriginal(this.waiting, pool);
    if (!this.interleaved) return pool;
    const { first } = this.interleaved;
    this.remarks.warnings.push({
      id: "layout-assumed",
      message:
        `Left out every second row, starting with ${placeOf(first)}: they are all alike, so were taken for the ` +
        "unshuffled deck. If the shuffle itself wrote them, it is biased, whatever the verdict on the rest.",
    });
    return this.original ? pool : inLoggedOrder(pool, first.cells);
  }

  private settle(): Tally {
    const rows = this.readableRows();
    if (rows.length === 0) {
      const first = this.waiting.find((row) => row !== null);
      const reason = first ? `: ${placeOf(first)} ${first.problem ?? "is empty"}` : "";
      throw new InputError(`There are no shuffles to audit${reason}.`);
    }
    const pool = this.withInterleavedOriginal(this.choosePool(rows));
    const checker = new RowChecker(pool);
    const batch = new Uint32Array(Math.max(pool.width, CELLS_IN_A_BATCH));
    if (pool.width > pool.items.length) throw refusal(rows[0], pool, checker);
    if (checker.different < 2) {
      throw new InputError(`There are no shuffles to audit: the only item is ${quoted(checker.names[0] ?? "")}.`);
    }
    const pick = pool.width < pool.items.length ? pool.width : null;
    const { unordered = false } = this.options;
    const audit = new RecordedAudit({
      subject: this.subject,
      items: checker.names,
      pick,
      unordered,
      options: this.options,
    });
    const tally: Tally = { pool, checker, audit, batch, lines: [] };
    const heading = this.interleaved ? undefined : openingOriginal(this.waiting, pool, checker);
    if (heading) {
      this.dropsOpening = true;
      this.remarks.notes.push(
        `Left out ${placeOf(heading)}: it is the original order itself, so a heading or the unshuffled deck.`,
      );
    }
    this.tally = tally;
    const { waiting } = this;
    [this.waiting, this.waitingRows] = [[], 0];
    for (const row of waiting) {
      if (row) this.check(row, tally);
      else this.markRun(tally);
    }
    return tally;
  }

  private check(row: Row, tally: Tally): void {
    if (this.isFull || this.interleaved?.claims(row)) return;
    const { pool, checker, batch, lines } = tally;
    const offset = lines.length * pool.width;
    if (row.problem || !checker.encode(row.cells, batch, offset)) {
      if (!this.options.skipInvalid) throw refusal(row, pool, checker);
      this.skip(placeOf(row));
      return;
    }
    const { isOpening } = this;
    this.isOpening = false;
    if (isOpening && this.dropsOpening && checker.isOriginal(row.cells)) return;
    lines.push(row.line);
    this.used++;
    if (offset + 2 * pool.width > batch.length) this.flush(tally);
  }

  private markRun(tally: Tally): void {
    this.flush(tally);
    tally.audit.startRun();
    this.interleaved?.startRun();
    this.isOpening = true;
  }

  private skip(place: string): void {
    if (this.skipped++ < 5) this.firstSkipped.push(place);
  }

  private flush({ audit, batch, lines }: Tally): void {
    if (lines.length > 0) audit.add(batch, lines.length, lines);
    lines.length = 0;
  }
}
