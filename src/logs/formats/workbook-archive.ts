import { Unzip, UnzipInflate, zipSync } from "fflate";
import { InputError } from "../../input-error.js";
import { MAX_HELD_CELLS, MAX_WORKBOOK_BYTES } from "../limits.js";
import { grouped } from "../phrases.js";
import { joinBytes } from "./byte-stream.js";

/** Deflate packs up to 1,032 to 1, so the limit is overshot by 17 MB at most. */
const STEP = 16_384;

export function workbookTooLarge(what: string): InputError {
  return new InputError(`The workbook ${what}. Save the sheet as CSV, which has no such limit.`);
}

/** The XML parts, counted as they unpack: the sizes that an archive declares may be false. */
function unpack(archive: Uint8Array): Record<string, Uint8Array> {
  const parts: Record<string, Uint8Array> = {};
  let unpacked = 0;
  const unzip = new Unzip((file) => {
    if (!/\.(xml|rels)$/.test(file.name)) return;
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      unpacked += piece.length;
      pieces.push(piece);
      if (isLast) parts[file.name] = joinBytes(pieces);
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let start = 0; start < archive.length; start += STEP) {
    unzip.push(archive.subarray(start, start + STEP), start + STEP >= archive.length);
    if (unpacked > MAX_WORKBOOK_BYTES) throw workbookTooLarge(`unpacks to more than ${MAX_WORKBOOK_BYTES / 1e6} MB`);
  }
  return parts;
}

/** The reader fills in every empty cell, so one far-off cell in a tiny file would exhaust memory. */
function areaOf(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([A-Za-z]*)([^"']*)["']/g)) {
    [rows, columns] = [Math.max(rows, Number(digits) || 0), Math.max(columns, columnOf(letters))];
  }
  return rows * columns;
}

const lettersOf = (column: number): string =>
  column === 0 ? "" : lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));

const columnOf = (letters: string): number =>
  [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);

/** A row or cell without its optional `r` attribute follows the one before, but the reader needs it spelled out. */
function withPlaces(xml: string): string {
  let [row, column] = [0, 0];
  return xml.replace(/<((?:\w+:)?(row|c))(?=[\s/>])([^<>]*)/g, (whole, tag, kind, rest) => {
    const [given, letters, digits] = /\sr\s*=\s*["']([A-Z]*)(\d*)/.exec(rest) ?? [];
    if (kind === "row") [row, column] = [given ? Number(digits) : row + 1, 0];
    else column = given ? columnOf(letters) : column + 1;
    return given ? whole : `<${tag} r="${lettersOf(column)}${row}"${rest}`;
  });
}

/** The archive packed again, without compression and with only what was checked against the limits. */
export function checkedArchive(archive: Uint8Array): ArrayBuffer {
  const parts = unpack(archive);
  if (!("xl/workbook.xml" in parts)) {
    throw new InputError(
      "This is a zip archive, but not an xlsx workbook. Unpack it, or save the sheet as xlsx or CSV.",
    );
  }
  let area = 0;
  for (const [name, part] of Object.entries(parts)) {
    const xml = new TextDecoder().decode(part);
    const located = xml.includes("sheetData") ? withPlaces(xml) : xml;
    if (located !== xml) parts[name] = new TextEncoder().encode(located);
    area += areaOf(located);
  }
  if (area > MAX_HELD_CELLS) throw workbookTooLarge(`spans more than ${grouped(MAX_HELD_CELLS)} cells`);
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}
