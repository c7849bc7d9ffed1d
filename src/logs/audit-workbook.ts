import type { LogOptions } from "../audit/model/options.js";
import type { Report, Subject } from "../audit/model/report.js";
import type { Resolved } from "../audit/model/resolve-options.js";
import { InputError } from "../input-error.js";
import { highest } from "./counting.js";
import { EntryAudit } from "./entry-audit.js";
import { readSheets, type Sheet } from "./formats/workbook.js";
import { listed, quoted } from "./phrases.js";
import { type Plan, planEntries } from "./plan.js";

/** A sheet of notes may pass for a short list of names, so one this much smaller than another is no rival. */
const MINOR_SHEET = 0.1;

function namesOf(sheets: Sheet[]): string {
  return listed(
    sheets.map(({ name }) => quoted(name)),
    12,
  );
}

function sheetNamed(sheets: Sheet[], wanted: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (!sheet) throw new InputError(`The workbook has no sheet ${quoted(wanted)}. It has ${namesOf(sheets)}.`);
  return sheet;
}

function chooseSheet(sheets: Sheet[], options: LogOptions & Resolved): [Sheet, Plan] {
  const readable: [Sheet, Plan][] = [];
  let failure: InputError | undefined;
  const bySize = sheets.toSorted((a, b) => b.entries.length - a.entries.length);
  for (const sheet of bySize) {
    if (sheet.entries.length < MINOR_SHEET * bySize[0].entries.length && readable.length > 0) break;
    try {
      readable.push([sheet, planEntries(sheet.entries, null, true, options)]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure ??= sheets.length > 1 ? new InputError(`Sheet ${quoted(sheet.name)}: ${error.message}`) : error;
    }
  }
  const best = highest(readable, ([, plan]) => plan.layout.score);
  // Notes must not stand in for a larger sheet that could not be read.
  if (!best || (failure && best[0] !== bySize[0] && best[1].layout.score < 1))
    throw failure ?? new InputError("The workbook has no sheets.");
  const rivals = readable
    .filter(([, plan]) => plan.layout.score >= (MINOR_SHEET / 10) * best[1].layout.score)
    .map(([sheet]) => sheet);
  if (rivals.length > 1) throw new InputError(`Sheets ${namesOf(rivals)} all hold shuffles. Choose one with --sheet.`);
  return best;
}

export async function auditWorkbook(
  bytes: AsyncGenerator<Uint8Array>,
  subject: Subject,
  options: LogOptions & Resolved,
): Promise<Report> {
  const sheets = await readSheets(bytes);
  const [sheet, plan] = chooseSheet(
    options.sheet === undefined ? sheets : [sheetNamed(sheets, options.sheet)],
    options,
  );
  const audit = new EntryAudit(subject, plan, options);
  const others = sheets.filter((other) => other !== sheet && other.entries.length > 0);
  const unread = others.length > 0 ? `; not ${namesOf(others)}, which --sheet chooses` : "";
  audit.remarks.notes.unshift(`Read as an xlsx workbook, sheet ${quoted(sheet.name)}${unread}.`);
  for (const entry of sheet.entries) audit.add(entry);
  audit.end();
  return audit.finish();
}
