import type { Chunk } from "../storage/chunk.js";
import type { Splitter } from "./batch.js";
import { type Encoding, unitAt } from "./encoding.js";

/** Lines of this many bytes are found sooner by native search, for all the cost of a call for each. */
const LONG_LINE = 400;

/** The top bit of each byte that is not zero. No carry crosses from one byte to the next. */
const nonZeroBytes = (word: number): number => (((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) & 0x80808080;

/** Bit i is set unless byte i of these eight matches. The multiplication gathers the bits into the top byte. */
const mismatches = (view: DataView, at: number, pattern: number): number =>
  Math.imul(
    (nonZeroBytes(view.getInt32(at, true) ^ pattern) >>> 7) |
      (nonZeroBytes(view.getInt32((at + 4) | 0, true) ^ pattern) >>> 3),
    0x01020408,
  ) >>> 24;

/** Takes 16 bytes a turn. A turn with one ending or none has no branch to mispredict: it writes a bound either way. */
function splitShortLines({ view }: Chunk, start: number, end: number, bounds: Int32Array, terminator: number): number {
  const pattern: number = Math.imul(terminator, 0x01010101);
  let next = 1;
  let at: number = start | 0;
  for (const last: number = (end - 16) | 0; at <= last; at = (at + 16) | 0) {
    let found: number = (mismatches(view, at, pattern) | (mismatches(view, (at + 8) | 0, pattern) << 8)) ^ 0xffff;
    do {
      bounds[next] = at + 32 - Math.clz32(found & -found);
      next = (next + (-found >>> 31)) | 0;
      found &= found - 1;
    } while (found !== 0);
  }
  for (; at < end; at++) if (view.getUint8(at) === terminator) bounds[next++] = at + 1;
  return next - 1;
}

function splitLongLines(chunk: Chunk, start: number, end: number, bounds: Int32Array, terminator: number): number {
  const bytes: Buffer = chunk.bytes.subarray(0, end);
  let count = 0;
  for (let at: number = bytes.indexOf(terminator, start); at >= 0; at = bytes.indexOf(terminator, at + 1))
    bounds[++count] = at + 1;
  return count;
}

export function createLineSplitter(terminator: number, encoding: Encoding): Splitter {
  let linesAreLong = false;
  return {
    split(chunk: Chunk, start: number, end: number, bounds: Int32Array): number {
      let count = 0;
      if (encoding.width === 1) {
        count = (linesAreLong ? splitLongLines : splitShortLines)(chunk, start, end, bounds, terminator);
        linesAreLong = end - start > LONG_LINE * count;
      } else {
        for (let at: number = start; at < end; at += encoding.width) {
          if (unitAt(chunk, at, encoding) === terminator) bounds[++count] = at + encoding.width;
        }
      }
      return count;
    },
  };
}
