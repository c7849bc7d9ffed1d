import type { Chunk } from "../storage/chunk.js";

/** All that splitting needs to know: how the ASCII characters are written. Nothing is ever decoded. */
export interface Encoding {
  name: string;
  /** The byte-order mark. */
  mark: number[];
  width: 1 | 2 | 4;
  littleEndian: boolean;
}

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

export const UNMARKED: Encoding = { name: "8-bit text or UTF-8", mark: [], width: 1, littleEndian: true };

// UTF-32LE comes first, as its mark begins with UTF-16LE's.
const MARKED: Encoding[] = [
  { name: "UTF-8", mark: [0xef, 0xbb, 0xbf], width: 1, littleEndian: true },
  { name: "UTF-32LE", mark: [0xff, 0xfe, 0, 0], width: 4, littleEndian: true },
  { name: "UTF-32BE", mark: [0, 0, 0xfe, 0xff], width: 4, littleEndian: false },
  { name: "UTF-16LE", mark: [0xff, 0xfe], width: 2, littleEndian: true },
  { name: "UTF-16BE", mark: [0xfe, 0xff], width: 2, littleEndian: false },
];

export function detectEncoding(start: Uint8Array): Encoding {
  const isPresent = ({ mark }: Encoding): boolean => mark.every((byte, i) => start[i] === byte);
  return MARKED.find(isPresent) ?? UNMARKED;
}

export function unitAt({ view }: Chunk, at: number, { width, littleEndian }: Encoding): number {
  if (width === 1) return view.getUint8(at);
  return width === 2 ? view.getUint16(at, littleEndian) : view.getUint32(at, littleEndian);
}

export function encodeAscii(codes: number[], { width, littleEndian }: Encoding): Uint8Array {
  const bytes = new Uint8Array(codes.length * width);
  for (const [i, code] of codes.entries()) bytes[i * width + (littleEndian ? 0 : width - 1)] = code;
  return bytes;
}
