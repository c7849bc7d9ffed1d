import type { LogOptions } from "../audit/model/options.js";
import type { Report, Subject } from "../audit/model/report.js";
import type { Resolved } from "../audit/model/resolve-options.js";
import { InputError } from "../input-error.js";
import { type Entry, textOf } from "./formats/entry.js";
import { isBeforeLine } from "./layout/before-lines.js";
import { counted, quoted } from "./phrases.js";
import type { Plan } from "./plan.js";
import { placeOf, type Remarks } from "./rows/row.js";
import { RowAudit } from "./rows/row-audit.js";
import { Sequence } from "./rows/sequence.js";
import { Transposer } from "./rows/transposer.js";

/** More text than this after the last row is no footer. */
const LONGEST_FOOTER = 30;
/** More lines than this above or below the rows may be rows that were not recognised, and get a warning. */
const USUAL_TEXT = 8;

type Passed =
  | "above the rows"
  | "below the rows"
  | "between the rows"
  | "with the order before shuffling"
  | "with the title of a block";

/** Follows a plan through a whole log: passes rows on, passes over titles and footers, and says that it did. */
export class EntryAudit {
  readonly rows: RowAudit;
  private readonly plan: Plan;
  private readonly regrouper: Sequence | Transposer | null = null;
  private readonly headerText: string | null;
  private readonly passed: Map<Passed, { count: number; first: Entry }> = new Map();
  /** Text since the last row: a footer, unless another row follows. */
  private pending: Entry[] = [];
  private isAboveHeader: boolean;
  private hasRows: boolean = false;
  private followsText: boolean = false;
  private runs: number = 0;

  constructor(subject: Subject, plan: Plan, options: LogOptions & Resolved) {
    const { layout, notes } = plan;
    if (layout.doubt) throw new InputError(layout.doubt);
    this.plan = plan;
    this.rows = new RowAudit(subject, options);
    this.rows.loggedOriginal = layout.original ?? null;
    this.rows.remarks.notes.push(...notes);
    for (const message of layout.cautions) this.rows.remarks.warnings.push({ id: "layout-assumed", message });
    if (layout.shape === "sequence") this.regrouper = new Sequence(this.rows, options.pick ?? layout.rowLength);
    if (layout.shape === "columns") this.regrouper = new Transposer(this.rows, layout.positions[0]);
    this.headerText = layout.header && textOf(layout.header);
    this.isAboveHeader = layout.header !== null;
  }

  get remarks(): Remarks {
    return this.rows.remarks;
  }

  /** Whether the log, or the current run, has had a row yet. */
  get hasStarted(): boolean {
    return this.hasRows;
  }

  startRun(): void {
    this.runs++;
    this.hasRows = false;
    this.rows.startRun();
  }

  add(entry: Entry): void {
    if (this.rows.isFull) return;
    if (this.runs > 0) entry.place = `run ${this.runs}, ${placeOf(entry)}`;
    if (!this.plan.layout.expand) this.read(entry);
    else for (const part of this.plan.layout.expand(entry)) this.read(part);
  }

  /** The end of the log, or of one run. */
  end(wasStopped: boolean = false): void {
    for (const entry of this.pending.splice(0)) this.pass("below the rows", entry);
    this.regrouper?.end(wasStopped);
  }

  finish(): Report {
    const { notes, warnings } = this.remarks;
    for (const [where, { count, first }] of this.passed) {
      const example = `${count > 1 ? "the first is " : ""}${placeOf(first)}, ${quoted(textOf(first))}`;
      const message = `Passed over ${counted(count, "line")} ${where}: ${example}.`;
      const isSuspect = !where.startsWith("with") && count > USUAL_TEXT * Math.max(1, this.runs);
      if (where === "between the rows" || isSuspect) warnings.push({ id: "text-passed-over", message });
      else notes.push(message);
    }
    return this.rows.finish();
  }

  private isHeader(entry: Entry): boolean {
    const { header } = this.plan.layout;
    return header !== null && entry.cells[0]?.[0] === header.cells[0]?.[0] && textOf(entry) === this.headerText;
  }

  private read(entry: Entry): void {
    if (this.isAboveHeader) {
      this.isAboveHeader = !this.isHeader(entry);
      if (this.isAboveHeader) this.pass("above the rows", entry);
      return;
    }
    if (this.plan.hasBeforeLines && isBeforeLine(entry)) {
      this.pass("with the order before shuffling", entry);
      return;
    }
    if (this.plan.isTitle?.(entry)) {
      this.followsText = true;
      this.pass("with the title of a block", entry);
      return;
    }
    const cells = this.isHeader(entry) ? null : this.plan.picker.pick(entry, !this.hasRows);
    if (cells === null) {
      this.readText(entry);
      return;
    }
    if (this.pending.length > 0) this.rejectPending();
    const { line, place, followsBlank = false } = entry;
    if (this.regrouper) this.regrouper.add({ line, place, cells }, followsBlank || this.followsText);
    else this.rows.add({ line, place, cells });
    this.hasRows = true;
    this.followsText = false;
  }

  private readText(entry: Entry): void {
    this.followsText = true;
    // Joined exports repeat their titles and header.
    if (this.isHeader(entry)) for (const title of this.pending.splice(0)) this.pass("between the rows", title);
    else if (!this.hasRows) this.pass("above the rows", entry);
    else if (this.plan.hasChatter) this.pass("between the rows", entry);
    else if (this.pending.push(entry) > LONGEST_FOOTER) this.rejectPending();
  }

  private rejectPending(): void {
    for (const entry of this.pending.splice(0)) {
      const problem = `holds no shuffle: it reads ${quoted(textOf(entry))}`;
      this.rows.add({ line: entry.line, place: entry.place, cells: [], problem });
    }
  }

  private pass(where: Passed, entry: Entry): void {
    const earlier = this.passed.get(where) ?? { count: 0, first: entry };
    earlier.count++;
    this.passed.set(where, earlier);
  }
}
