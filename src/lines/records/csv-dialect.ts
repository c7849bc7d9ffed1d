import type { Chunk } from "../storage/chunk.js";
import type { CsvDialect } from "./csv-splitter.js";
import { CARRIAGE_RETURN, type Encoding, LINE_FEED, unitAt } from "./encoding.js";

const DELIMITERS: string[] = [",", ";", "\t"];
const SAMPLE_BYTES = 65_536;
const SAMPLE_RECORDS = 100;

export interface DetectedDialect extends CsvDialect {
  /** The file begins with Excel's `sep=;` line, which belongs with the header. */
  declared: boolean;
  /** How many records stand above the first that looks like a row of the table: titles, notes and blank rows. */
  rowsAbove: number;
  /** A quote follows a backslash and is followed by text, which RFC 4180 never writes. */
  escapesWithBackslash: boolean;
}

/** The start of the file, with its ASCII intact. */
function sampleOf(chunk: Chunk, start: number, end: number, encoding: Encoding): string {
  const stop = Math.min(end, start + SAMPLE_BYTES);
  if (encoding.width === 1) return chunk.bytes.toString("latin1", start, stop);
  let text = "";
  for (let at = start; at < stop; at += encoding.width)
    text += String.fromCharCode(Math.min(unitAt(chunk, at, encoding), 0xff));
  return text;
}

/** Shortens to a letter, or to nothing if empty, each field that is properly quoted for one of these delimiters or cut off. */
function withoutQuotedFields(sample: string, delimiters: string): string {
  const edge = `[^${delimiters}\r\n\0]`;
  return sample.replace(new RegExp(`(?<!${edge}) *"(?:[^"]|"")*(?:" *(?!${edge})|$)`, "g"), (field) =>
    field.trim() === '""' ? "" : "q",
  );
}

/**
 * How well a delimiter explains the sample. First comes the share of records with the usual number of fields, where that
 * is several; then the share with no stray quote; then the number of fields.
 */
function fit(sample: string, delimiter: string, terminator: string): number[] {
  const records = withoutQuotedFields(sample, delimiter)
    .split(terminator, SAMPLE_RECORDS)
    .filter((record) => record.trim() !== "");
  const timesSeen = new Map([[1, 0]]);
  let usual = 1;
  // The first counts twice: a header is seldom cut off, and seldom holds another delimiter.
  records.push(...records.slice(0, 1));
  for (const record of records) {
    const fields = record.split(delimiter).length;
    if (fields === 1) continue;
    timesSeen.set(fields, (timesSeen.get(fields) ?? 0) + 1);
    if ((timesSeen.get(fields) as number) > (timesSeen.get(usual) as number)) usual = fields;
  }
  const share = (count: number): number => count / Math.max(records.length, 1);
  const clean = records.filter((record) => !record.includes('"')).length;
  return [share(timesSeen.get(usual) as number), share(clean), usual];
}

function isBetter(score: number[], than: number[]): boolean {
  const differs = score.findIndex((part, i) => part !== than[i]);
  return differs >= 0 && score[differs] > than[differs];
}

/** A spreadsheet pads a title with delimiters, so it is told by how few of its fields are filled. */
function countRowsAbove(sample: string, delimiter: string, terminator: string): number {
  const rows = withoutQuotedFields(sample, delimiter)
    .split(terminator, SAMPLE_RECORDS)
    .map((record) => record.split(delimiter).map((field) => field.trim() !== ""));
  // A header may leave its first column unnamed, as pandas and R do.
  const filled = rows.map((fields) => fields.filter(Boolean).length + Number(!fields[0] && fields[1] === true));
  const counts = filled.filter((count) => count > 0).sort((a, b) => a - b);
  const usual = counts[counts.length >> 1];
  return usual > 1 ? filled.findIndex((count) => 2 * count > usual) : 0;
}

/** Older Macs, and Excel's "Macintosh" format, end records with a carriage return alone. */
function detectTerminator(sample: string): number {
  const unquoted = withoutQuotedFields(sample, DELIMITERS.join(""));
  const firstEnding = /\r*\n|\r(?=.)/s.exec(unquoted)?.[0];
  const count = (ending: string): number => unquoted.split(ending).length;
  return firstEnding === "\r" && count("\r") > 2 * count("\n") - 2 ? CARRIAGE_RETURN : LINE_FEED;
}

export function detectDialect(
  chunk: Chunk,
  start: number,
  end: number,
  encoding: Encoding,
  zeroTerminated: boolean,
): DetectedDialect {
  const sample = sampleOf(chunk, start, end, encoding);
  const terminator = zeroTerminated ? 0 : detectTerminator(sample);
  const escapesWithBackslash = /\\"[^",;|\t\r\n\0]/.test(sample);
  const declared = /^sep=(.)[\r\n]/i.exec(sample)?.[1];
  const ending = String.fromCharCode(terminator);
  const scores = DELIMITERS.map((delimiter) => fit(sample, delimiter, ending));
  let best = 0;
  for (const [index, score] of scores.entries()) if (isBetter(score, scores[best])) best = index;
  const delimiter = declared ?? DELIMITERS[best];
  const isTable = declared === undefined ? scores[best][0] > 0.5 : DELIMITERS.includes(declared);
  return {
    delimiter: delimiter.charCodeAt(0),
    terminator,
    declared: declared !== undefined,
    rowsAbove: isTable ? countRowsAbove(sample, delimiter, ending) : 0,
    escapesWithBackslash,
  };
}
