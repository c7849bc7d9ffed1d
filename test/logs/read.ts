import { vi } from "vitest";
import { auditLogFile } from "../../src/logs/audit-log-file.js";

// In place of the statistics, so that tests see exactly which rows were read.
vi.mock("../../src/audit/recorded/recorded-audit.js", () => ({
  RecordedAudit: class {
    rows = [];
    constructor(shape) {
      this.shape = shape;
    }
    add(indices, count) {
      const { items, pick } = this.shape;
      const width = pick ?? items.length;
      for (let row = 0; row < count; row++) {
        this.rows.push(Array.from(indices.subarray(row * width, (row + 1) * width), (index) => items[index]));
      }
    }
    startRun() {}
    finish(reading, warnings) {
      const said = [...reading.notes, ...warnings.map(({ message }) => message)].join("\n");
      return { ...this.shape, ...reading, rows: this.rows, warnings: warnings.map(({ id }) => id), said };
    }
  },
}));

/** What a log is read as: its `rows` and `items`, and all that is `said` about it. */
export function read(content, options = {}) {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return auditLogFile(bytes, { name: "log", ...options });
}

export const asText = (rows) => rows.map((row) => row.map(String));
