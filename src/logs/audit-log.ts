import type { AuditLogOptions, LogItem } from "../audit/model/options.js";
import type { Report } from "../audit/model/report.js";
import { checkOptionNames, resolveOptions } from "../audit/model/resolve-options.js";
import { InputError } from "../input-error.js";
import { itemText } from "./items/item-text.js";
import type { Row } from "./rows/row.js";
import { RowAudit } from "./rows/row-audit.js";

type Shuffle = ArrayLike<LogItem>;

function rowOf(shuffle: Shuffle, line: number): Row {
  const place = `row ${line}`;
  if (typeof shuffle !== "object" || typeof shuffle?.length !== "number") {
    return { line, place, cells: [], problem: "is not an array of items (a single shuffle is given as [shuffle])" };
  }
  // Copied at once, as a generator may yield one array again and again.
  const cells: string[] = [];
  for (let at = 0; at < shuffle.length; at++) {
    const cell = itemText(shuffle[at]);
    if (cell === undefined) {
      return { line, place, cells: [], problem: `holds no number, string or card at position ${at + 1}` };
    }
    cells.push(cell);
  }
  return { line, place, cells };
}

/**
 * Audits recorded shuffles, or draws of k items from n. Each row is an array or a typed array of numbers, strings or
 * cards. The rows are read once, in bounded memory. Rejects, naming the row, if one is not a shuffle of the same items.
 */
export async function auditLog(
  rows: Iterable<Shuffle> | AsyncIterable<Shuffle>,
  options: AuditLogOptions = {},
): Promise<Report> {
  checkOptionNames(options, "auditLog");
  const resolved = resolveOptions(options, "log");
  if (typeof rows !== "object" || rows === null || !(Symbol.iterator in rows || Symbol.asyncIterator in rows)) {
    throw new InputError("auditLog takes an iterable of shuffles, such as [[3, 1, 2], [2, 3, 1]].");
  }
  const audit = new RowAudit({ kind: "log", name: "log" }, resolved);
  let line = 0;
  const wantsMore = (shuffle: Shuffle): boolean => {
    audit.add(rowOf(shuffle, ++line));
    return !audit.isFull;
  };
  if (Symbol.iterator in rows) {
    for (const shuffle of rows) if (!wantsMore(shuffle)) break;
  } else {
    for await (const shuffle of rows) if (!wantsMore(shuffle)) break;
  }
  return audit.finish();
}
