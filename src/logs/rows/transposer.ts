import { InputError } from "../../input-error.js";
import { MAX_HELD_CELLS } from "../limits.js";
import { grouped } from "../phrases.js";
import type { Row } from "./row.js";
import type { RowAudit } from "./row-audit.js";

/** Holds a table whose columns are the shuffles, and passes them on at its end. */
export class Transposer {
  private readonly audit: RowAudit;
  private readonly firstColumn: number;
  private rows: Row[] = [];
  private cells: number = 0;

  constructor(audit: RowAudit, firstColumn: number) {
    this.audit = audit;
    this.firstColumn = firstColumn;
    audit.remarks.notes.push("Each column is one row of the audit, read from the top down.");
  }

  add(row: Row): void {
    this.rows.push(row);
    this.cells += row.cells.length;
    if (this.cells <= MAX_HELD_CELLS) return;
    throw new InputError(
      `A log with one shuffle a column may have ${grouped(MAX_HELD_CELLS)} cells. Write one a line.`,
    );
  }

  end(wasStopped: boolean): void {
    const { rows } = this;
    [this.rows, this.cells] = [[], 0];
    for (let at = 0; !wasStopped && rows.some(({ cells }) => at < cells.length); at++) {
      const line = this.firstColumn + at + 1;
      this.audit.add({
        line,
        place: `column ${line}`,
        cells: rows.map(({ cells }) => cells[at] ?? ""),
        locations: rows,
      });
    }
  }
}
