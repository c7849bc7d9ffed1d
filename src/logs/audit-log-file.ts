import type { LogOptions } from "../audit/model/options.js";
import type { Report, Subject } from "../audit/model/report.js";
import { type Resolved, resolveOptions } from "../audit/model/resolve-options.js";
import { InputError } from "../input-error.js";
import { EntryAudit } from "./entry-audit.js";
import { inPieces, joinBytes, peekBytes, startsWith } from "./formats/byte-stream.js";
import { decode } from "./formats/decode.js";
import { gunzip } from "./formats/gunzip.js";
import { planText } from "./plan.js";
import { peekText } from "./text-head.js";

export interface LogFileOptions extends LogOptions {
  /** What the report calls the log. The format is told from the bytes, never from the name. */
  name: string;
}

/** The layout is worked out from this many characters. */
const HEAD_LENGTH = 1_000_000;
const GZIP: number[] = [0x1f, 0x8b];
const ZIP: number[] = [0x50, 0x4b, 3, 4];
const UNREAD_FORMATS: [signature: number[], message: string][] = [
  [[0xd0, 0xcf, 0x11, 0xe0], "This is an old or password-protected Excel file. Save it as xlsx or CSV."],
  [[0x25, 0x50, 0x44, 0x46, 0x2d], "This is a PDF. Copy its table into a text or CSV file."],
  [
    [0xfd, 0x37, 0x7a, 0x58, 0x5a],
    "This is packed with xz. Unpack it, or pipe it in: xzcat FILE | fairshuffle audit -",
  ],
  [[0x28, 0xb5, 0x2f, 0xfd], "This is packed with zstd. Unpack it, or pipe it in: zstdcat FILE | fairshuffle audit -"],
];

async function auditText(
  bytes: AsyncGenerator<Uint8Array>,
  subject: Subject,
  options: LogOptions & Resolved,
  packing: string,
): Promise<Report> {
  const encodingNotes: Set<string> = new Set();
  const text = decode(bytes, (note) => void encodingNotes.add(note));
  const { head, isWhole, all } = await peekText(text, HEAD_LENGTH);
  const [format, plan] = planText([{ text: head.join(""), isWhole }], options);
  const audit = new EntryAudit(subject, plan, options);
  const reader = format.open((entry) => audit.add(entry), audit.remarks);
  for await (const piece of all) {
    reader.push(piece);
    options.onProgress?.({ done: audit.rows.count, total: options.samples ?? null });
    if (audit.rows.isFull) break;
  }
  if (audit.rows.isFull) audit.remarks.notes.push("Stopped reading at the number of rows that --samples asks for.");
  else reader.end();
  audit.end();
  audit.remarks.notes.unshift(`Read as ${format.description}${packing}.`, ...encodingNotes);
  return audit.finish();
}

async function auditBytes(
  source: AsyncGenerator<Uint8Array>,
  subject: Subject,
  options: LogOptions & Resolved,
  packing: string,
): Promise<Report> {
  const { head, all } = await peekBytes(source, 8);
  const start = joinBytes(head);
  if (startsWith(start, GZIP) && packing === "")
    return auditBytes(inPieces(gunzip(all)), subject, options, ", packed with gzip");
  if (startsWith(start, ZIP)) return (await import("./audit-workbook.js")).auditWorkbook(all, subject, options);
  for (const [signature, message] of UNREAD_FORMATS) if (startsWith(start, signature)) throw new InputError(message);
  if (options.sheet !== undefined) throw new InputError("--sheet is for xlsx workbooks, and this log is text.");
  return auditText(all, subject, options, packing);
}

/** Audits a log in any of the accepted formats. Text is streamed. Unreadable input rejects with an InputError. */
export async function auditLogFile(
  bytes: Uint8Array | AsyncIterable<Uint8Array>,
  given: LogFileOptions,
): Promise<Report> {
  const options = resolveOptions(given, "log");
  const source = inPieces(bytes);
  try {
    return await auditBytes(source, { kind: "log", name: options.name }, options, "");
  } finally {
    // Closes the file or pipe. Not awaited: a read that is under way may wait for input that never comes.
    source.return(undefined).catch(() => {});
  }
}
