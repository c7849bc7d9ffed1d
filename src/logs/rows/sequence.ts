import { MAX_ITEMS } from "../../audit/model/limits.js";
import { InputError } from "../../input-error.js";
import { commonest, isDistinct } from "../counting.js";
import { readToken } from "../items/token.js";
import { counted, grouped } from "../phrases.js";
import { periodOf } from "./period.js";
import { type Location, placeOf, type Row } from "./row.js";
import type { RowAudit } from "./row-audit.js";

const FIRST_LOOK = 200;

/** Cuts items that simply follow one another, down a column or over wrapped lines, into rows. */
export class Sequence {
  private readonly audit: RowAudit;
  private cells: string[] = [];
  private locations: Location[] = [];
  /** Indices of the cells that follow a blank line or a heading. */
  private gaps: number[] = [];
  /** A row ends after so many cells, at each gap, or with its run. Null until that is known. */
  private cut: number | "gaps" | "runs" | null = null;
  private nextLook: number = FIRST_LOOK;

  constructor(audit: RowAudit, rowLength: number | undefined) {
    this.audit = audit;
    if (rowLength !== undefined) this.decide(rowLength);
  }

  add({ cells, line, place }: Row, followsGap: boolean): void {
    if (followsGap && this.cut === "gaps") this.emit();
    else if (followsGap && this.cut === null && this.cells.length > 0) this.gaps.push(this.cells.length);
    const location: Location = { line, place };
    for (const cell of cells) this.append(cell, location);
    if (this.cut === null && this.cells.length >= this.nextLook) {
      this.nextLook = Math.min(4 * this.nextLook, MAX_ITEMS + 1);
      this.look();
    }
    if (this.cells.length > MAX_ITEMS) {
      throw new InputError(
        `By ${placeOf(location)} one shuffle is longer than the limit of ${grouped(MAX_ITEMS)} items. ` +
          "If every K items are a draw, give --pick K.",
      );
    }
  }

  /** The end of the log, or of one run of a program. A run that was stopped may end within a row. */
  end(wasStopped: boolean): void {
    if (this.cut === null) this.look();
    if (wasStopped) [this.cells, this.locations, this.gaps] = [[], [], []];
    if (this.cut === null && this.cells.length > 0) {
      const size = this.audit.givenSize;
      if (size !== undefined && this.cells.length > 1.5 * size) {
        throw new InputError(
          `The ${grouped(this.cells.length)} items do not divide into shuffles of ${grouped(size)}. ` +
            "If every K of them are a draw, give --pick K (--pick 1 for one winner a line).",
        );
      }
      this.cut = "runs";
    }
    this.emit();
  }

  private append(cell: string, location: Location): void {
    this.cells.push(cell);
    this.locations.push(location);
    if (this.cells.length === this.cut) this.emit();
  }

  private look(): void {
    // A few repeats are typing errors in one shuffle.
    if (new Set(this.cells).size > 0.9 * this.cells.length) return;
    const keys = this.cells.map((cell) => readToken(cell).key);
    const edges = [0, ...this.gaps, keys.length];
    const lengths = edges.slice(1).map((edge, at) => edge - edges[at]);
    const [length, count] = commonest(lengths);
    const period = periodOf(keys);
    const { givenItems } = this.audit;
    if (count > 1 && count >= 0.6 * lengths.length && length > 1 && (period ?? length) === length) this.decide("gaps");
    else if (period !== undefined) this.decide(period);
    else if (keys.length > givenItems.length && !isDistinct(givenItems)) this.decide(givenItems.length);
  }

  private decide(cut: number | "gaps"): void {
    const { cells, locations } = this;
    const gaps = new Set(cut === "gaps" ? this.gaps : []);
    [this.cut, this.cells, this.locations, this.gaps] = [cut, [], [], []];
    this.audit.remarks.notes.push(
      cut === "gaps" ? "Each block of lines is one row." : `Each row is the next ${counted(cut, "item")}.`,
    );
    cells.forEach((cell, at) => {
      if (gaps.has(at)) this.emit();
      this.append(cell, locations[at]);
    });
  }

  private emit(): void {
    const { cells, locations } = this;
    if (cells.length === 0) return;
    [this.cells, this.locations] = [[], []];
    const [first, last] = [locations[0], locations[locations.length - 1]];
    if (first === last) this.audit.add({ ...first, cells });
    else
      this.audit.add({
        line: first.line,
        place: `the list from ${placeOf(first)} to ${placeOf(last)}`,
        cells,
        locations,
      });
  }
}
