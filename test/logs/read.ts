import { flagsOf } from "../../src/logs/options.js";
import { readLog } from "../../src/logs/read-log.js";

/** A sink that keeps the rows, so that tests see exactly what was read. */
function keeper({ items, width, hands }) {
  const rows = [];
  return {
    rows,
    items,
    hands,
    pick: width < items.length ? width : null,
    add(indices, count) {
      for (let row = 0; row < count; row++) {
        rows.push(Array.from(indices.subarray(row * width, (row + 1) * width), (index) => items[index]));
      }
    },
    startRun() {},
  };
}

export const bytesOf = (content) => (typeof content === "string" ? new TextEncoder().encode(content) : content);

/** What a log is read as: its `rows` and `items`, all that is `said` about it, and how its `rivals` would read it. */
export async function read(content, options = {}) {
  const { best, rivals } = await readLog(bytesOf(content), options, keeper);
  const { sinks, notes, warnings, skippedRows } = best;
  return {
    ...sinks[0],
    sinks,
    notes,
    skippedRows,
    options: best.options,
    warnings: warnings.map(({ id }) => id),
    said: [...notes, ...warnings.map(({ message }) => message)].join("\n"),
    rivals: rivals.map((rival) => flagsOf(rival.options)),
  };
}

export const asText = (rows) => rows.map((row) => row.map(String));
