import { type Entry, textOf } from "../formats/entry.js";
import { folded, readToken, type Token } from "../items/token.js";
import { isRun, matches, ownCells, type Plan, patternOf } from "../reading.js";
import { isTotalLabel } from "../words.js";
import { Grouper, isGap } from "./grouper.js";
import type { Row } from "./row.js";

/** Why a line gave no row. */
export type Passed =
  | "above the rows"
  | "below the rows"
  | "between the rows"
  | "with no items"
  | "that --ignore names"
  | "that --where leaves out";

export interface RowTaker {
  add(row: Row): void;
  pass(why: Passed, entry: Entry): void;
}

/** More text than this after the last row is no footer. */
const LONGEST_FOOTER = 30;
/** Only so many cells at the start of a line are weighed to tell a row from text. */
const WEIGHED_CELLS = 64;

/** Follows a plan through a log. A line that looks like the rows is passed on as one, whether it is valid or not. */
export class RowMaker {
  /** Whether the log, or the current run, has had a row yet. */
  hasRows: boolean = false;
  private readonly grouper: Grouper | null;
  private readonly isRun: boolean;
  /** Text since the last row: a footer, unless another row follows. */
  private pending: Entry[] = [];
  private header: Entry | null = null;
  private block: number = 0;

  constructor(
    private readonly plan: Plan,
    private readonly taker: RowTaker,
  ) {
    this.grouper = plan.reading.layout === "lines" ? null : new Grouper(plan, (row) => taker.add(row));
    this.isRun = isRun(plan.reading.positions);
  }

  /** Whether the last line was a row, so that another changes nothing here. */
  get isAmongRows(): boolean {
    return this.hasRows && this.pending.length === 0;
  }

  /** `cells` is the entry as the reading's view gives it. */
  add(entry: Entry, cells: string[]): void {
    const { reading, date } = this.plan;
    const { header, ignore, where, groupBy } = reading;
    const own = ownCells(reading, entry, cells);
    if (entry.followsBlank) this.block++;
    if (entry.line === header) this.header = entry;
    else if (entry.line < header) this.taker.pass("above the rows", entry);
    // Joined exports repeat their titles and header.
    else if (this.repeatsHeader(entry))
      for (const title of this.pending.splice(0)) this.taker.pass("above the rows", title);
    else if (ignore.length > 0 && ignore.some((pattern) => matches(patternOf(entry), pattern))) {
      this.block++;
      this.taker.pass("that --ignore names", entry);
    } else if (typeof where === "object" && folded((own[where.position] ?? "").trim()) !== folded(where.value)) {
      this.taker.pass("that --where leaves out", entry);
    } else {
      const items = this.pick(cells);
      if (!this.isRow(entry, cells, items)) return;
      if (this.pending.length > 0) for (const text of this.pending.splice(0)) this.taker.pass("between the rows", text);
      this.hasRows = true;
      const row: Row = {
        line: entry.line,
        place: entry.place,
        cells: items,
        date: date < 0 ? undefined : own[date],
        record: own,
      };
      if (!this.grouper) this.taker.add(row);
      else this.grouper.add(row, groupBy ? groupBy.map((at) => own[at]?.trim()).join("\n") : String(this.block));
    }
  }

  /** The end of the log, or of one run. */
  end(wasStopped: boolean = false): void {
    for (const entry of this.pending.splice(0)) this.taker.pass("below the rows", entry);
    this.grouper?.end(wasStopped);
  }

  /** A header that is itself an order of the items may come again as a shuffle. */
  private repeatsHeader(entry: Entry): boolean {
    const { header } = this;
    if (header === null || entry.cells[0]?.[0] !== header.cells[0]?.[0] || entry.cells[1] !== header.cells[1])
      return false;
    return !this.plan.isHeaderAnOrder && textOf(entry) === textOf(header);
  }

  private pick(cells: string[]): string[] {
    const { positions, isOpen } = this.plan.reading;
    if (!this.isRun) return positions.filter((at) => at < cells.length).map((at) => cells[at]);
    let end = positions[0] + positions.length;
    while (isOpen && end < cells.length && readToken(cells[end]).kind === this.plan.kinds[positions[0]]) end++;
    return positions[0] === 0 && end === cells.length ? cells : cells.slice(positions[0], end);
  }

  /** Whether a line is a row. If not, it is passed over here. */
  private isRow(entry: Entry, cells: string[], items: string[]): boolean {
    const { positions } = this.plan.reading;
    const kind = this.plan.kinds[positions[0]];
    const isUsual = items.length === positions.length && cells.length === this.plan.kinds.length;
    // Nearly every line is settled by its ends.
    const hasKnownEnds = isUsual && this.isKnown(items[0]) && this.isKnown(items[items.length - 1]);
    if (hasKnownEnds && (items.length < 3 || this.isKnown(items[1]))) return true;
    const own = ownCells(this.plan.reading, entry, cells);
    const isEmpty = items.every(isGap);
    const isTotal = own.slice(0, 3).some((cell) => !items.includes(cell) && isTotalLabel(cell));
    if (
      !isTotal &&
      !isEmpty &&
      ((this.grouper &&
        kind === "name" &&
        items.length === 1 &&
        (this.plan.known.size === 0 || readToken(items[0]).kind !== "other")) ||
        this.votes(cells, items) > 0)
    )
      return true;
    const isRecord = own.some((cell) => ["number", "other"].includes(readToken(cell).kind) && /\d/.test(cell));
    // A table has no chatter: a line that fills its columns is a row, whatever it holds.
    const fillsTable =
      own !== cells &&
      own.length === this.plan.names?.length &&
      !this.plan.format.fieldNames &&
      own.filter(Boolean).length > own.length / 2;
    if (!isTotal && !isEmpty && isRecord && fillsTable) return true;
    const hasPlace = this.plan.format.fieldNames
      ? this.plan.reading.fields.some((field) => entry.lists?.[field])
      : own.length > 1 && isRecord;
    if (!isTotal && isEmpty && hasPlace && this.plan.reading.format !== "text") {
      if (this.grouper && !this.plan.hasGaps) return true;
      this.taker.pass("with no items", entry);
      return false;
    }
    this.block++;
    if (!this.hasRows) this.taker.pass("above the rows", entry);
    else if (this.pending.push(entry) > LONGEST_FOOTER)
      this.taker.pass("between the rows", this.pending.shift() as Entry);
    return false;
  }

  private isKnown(cell: string): boolean {
    return this.plan.known.has(cell);
  }

  /** The cells that look as they do in a row, less those that do not. */
  private votes(cells: string[], items: string[]): number {
    const { reading, kinds, known } = this.plan;
    const kind = kinds[reading.positions[0]];
    const isFull = cells.length === kinds.length;
    const vote = (token: Token): number => {
      if (known.has(token.key)) return 1;
      if (isGap(token.text)) return 0;
      // Any word is a name, so a new one speaks for a row only in a line of the usual length.
      if (kind === "name") return isFull && token.kind === "name" ? 1 : -1;
      return token.kind === kind ? 1 : -1;
    };
    const votes = items.slice(0, WEIGHED_CELLS).map(readToken).map(vote);
    const before = cells.slice(0, Math.min(WEIGHED_CELLS, reading.positions[0])).map((cell) => readToken(cell).kind);
    const misfits = before.filter((found, at) => found !== "blank" && found !== kinds[at]).length;
    const fits = votes.filter((one) => one > 0).length;
    if (isFull && fits === votes.length && (misfits < before.length || fits > 1 || before.length === 0)) return fits;
    // A row's own id and date break a tie.
    const tieBreak = misfits === 0 && before.some((found) => found !== "name") ? 0.5 : 0;
    return votes.reduce((total, one) => total + one, tieBreak - misfits);
  }
}
