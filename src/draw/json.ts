import { InputError } from "../input-error.js";
import { show } from "../text/show.js";
import type { DrawRecord, DrawResult } from "./format.js";
import { LARGEST_FILE_BYTES } from "./limits.js";

export type Fields = Record<string, unknown>;

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function checkFileSize(bytes: number): void {
  if (bytes > LARGEST_FILE_BYTES)
    throw new InputError(`It is larger than the limit of ${LARGEST_FILE_BYTES / 1e6} MB.`);
}

/** UTF-8, or the UTF-16 that Windows PowerShell's `>` writes. */
export function textOf(bytes: Uint8Array): string {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** Parses text, and takes anything else as parsed. */
export function parsed(value: unknown, what: string): unknown {
  if (typeof value !== "string") return value;
  try {
    return JSON.parse(value.trim());
  } catch {
    const start = value.trim().slice(0, 60);
    throw new InputError(`The ${what} is ${start ? `not JSON, or is cut short. It starts ${show(start)}` : "empty"}.`);
  }
}

/** How many fields valid JSON text writes out. Of two with one name, a parser keeps the last and a person reads the first. */
export function fieldsWritten(json: string): number {
  const [quote, backslash, colon] = [...'"\\:'].map((mark) => mark.charCodeAt(0));
  let count = 0;
  let inText = false;
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === backslash) at++;
    else if (code === quote) inText = !inText;
    else if (code === colon && !inText) count++;
  }
  return count;
}

export function fieldsHeld(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const element of value) count += fieldsHeld(element);
  else for (const name of Object.keys(value)) count += 1 + fieldsHeld((value as Fields)[name]);
  return count;
}

const LINES_A_PIECE = 1024;

function* jsonPieces(value: unknown, indent: string): Generator<string> {
  const lineBreak = `\n${indent}  `;
  if (Array.isArray(value)) {
    for (let start = 0; start < value.length; start += LINES_A_PIECE) {
      const lines = value.slice(start, start + LINES_A_PIECE).map((element) => JSON.stringify(element));
      yield `${start === 0 ? "[" : ","}${lineBreak}${lines.join(`,${lineBreak}`)}`;
    }
    yield `\n${indent}]`;
  } else if (isFields(value)) {
    for (const [at, name] of Object.keys(value).entries()) {
      yield `${at === 0 ? "{" : ","}${lineBreak}"${name}": `;
      yield* jsonPieces(value[name], `${indent}  `);
    }
    yield `\n${indent}}`;
  } else yield JSON.stringify(value);
}

/** JSON with a line for each field and each element of a list. In pieces: as one string, it would double the memory. */
export function* readableJson(draw: DrawRecord | DrawResult): Generator<string> {
  yield* jsonPieces(draw, "");
  yield "\n";
}
