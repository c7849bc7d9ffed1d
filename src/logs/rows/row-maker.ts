import { type Entry, textOf } from "../formats/entry.js";
import { folded, readToken } from "../items/token.js";
import { isRun, matches, ownCells, type Plan, patternOf } from "../reading.js";
import { Grouper } from "./grouper.js";
import { roleOf } from "./line-role.js";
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
      const role = roleOf(this.plan, entry, cells, items);
      // In one shuffle down a column, an empty cell is a missing item.
      const isPassed = role === "empty" && (!this.grouper || this.plan.hasGaps);
      if (isPassed) this.taker.pass("with no items", entry);
      if (role === "text") this.passText(entry);
      if (isPassed || role === "text") return;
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

  private passText(entry: Entry): void {
    this.block++;
    if (!this.hasRows) this.taker.pass("above the rows", entry);
    else this.pending.push(entry);
    if (this.pending.length > LONGEST_FOOTER) this.taker.pass("between the rows", this.pending.shift() as Entry);
  }
}
