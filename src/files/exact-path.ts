// A file's name is bytes, which need not be UTF-8. Node would turn any others into U+FFFD, and so name another file.
// Here they stand in the text as lone surrogates, U+DC80 to U+DCFF, until a path goes to the system (as in PEP 383).
import { isUtf8 } from "node:buffer";

const STAND_IN = 0xdc00;

export function exactText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : STAND_IN + byte)).join("");
}

export function exactBytes(text: string): Buffer {
  const parts = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - STAND_IN) : Buffer.from(part))));
}

/** What to hand to node:fs. */
export const systemPath = (path: string): string | Buffer =>
  path.isWellFormed() || process.platform === "win32" ? path : exactBytes(path);
