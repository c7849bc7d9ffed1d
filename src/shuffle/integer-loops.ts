// Between a list and 32-bit memory. Only arrays of integers come here, so the loops stay fast; see swap-loops.ts.
import type { List } from "./list.js";

/** Not -0, which would come back as 0. Asking Object.is of every item is slow in an array made by `new Array`. */
const isInt32 = (value: unknown): value is number =>
  typeof value === "number" && (value | 0) === value && (value !== 0 || Object.is(value, 0));

// biome-ignore format: unrolled
function readArray(items: List, to: Int32Array, count: number): boolean {
  let i = 0;
  for (const end = count & ~7; i < end; i = (i + 8) | 0) {
    const a = items[i], b = items[i | 1], c = items[i | 2], d = items[i | 3];
    const e = items[i | 4], f = items[i | 5], g = items[i | 6], h = items[i | 7];
    if (!(isInt32(a) && isInt32(b) && isInt32(c) && isInt32(d) && isInt32(e) && isInt32(f) && isInt32(g) && isInt32(h))) return false;
    to[i] = a; to[i | 1] = b; to[i | 2] = c; to[i | 3] = d; to[i | 4] = e; to[i | 5] = f; to[i | 6] = g; to[i | 7] = h;
  }
  for (; i < count; i++) {
    const a = items[i];
    if (!isInt32(a)) return false;
    to[i] = a;
  }
  return true;
}

// biome-ignore format: unrolled
function writeArray(from: Int32Array, start: number, items: List, at: number, count: number): void {
  let i = start | 0, j = at | 0;
  for (const end = (i + (count & ~7)) | 0; i < end; i = (i + 8) | 0, j = (j + 8) | 0) {
    const a = from[i], b = from[(i + 1) | 0], c = from[(i + 2) | 0], d = from[(i + 3) | 0];
    const e = from[(i + 4) | 0], f = from[(i + 5) | 0], g = from[(i + 6) | 0], h = from[(i + 7) | 0];
    items[j] = a; items[(j + 1) | 0] = b; items[(j + 2) | 0] = c; items[(j + 3) | 0] = d;
    items[(j + 4) | 0] = e; items[(j + 5) | 0] = f; items[(j + 6) | 0] = g; items[(j + 7) | 0] = h;
  }
  while (i < start + count) items[j++] = from[i++];
}

/** The bits of a typed array of four bytes an item. */
const bitsOf = ({ buffer, byteOffset, length }: Int32Array): Int32Array => new Int32Array(buffer, byteOffset, length);

/** Copies the list to the start of `to`. False if an item does not fit in 32 bits. */
export function readIntegers(items: List, to: Int32Array): boolean {
  if (Array.isArray(items)) return isInt32(items.at(1)) && readArray.call(undefined, items, to, items.length);
  if ((items as Int32Array).BYTES_PER_ELEMENT !== 4) return false;
  to.set(bitsOf(items as Int32Array));
  return true;
}

export function writeIntegers(from: Int32Array, start: number, items: List, at: number, count: number): void {
  if (Array.isArray(items)) writeArray.call(undefined, from, start, items, at, count);
  else bitsOf(items as Int32Array).set(from.subarray(start, start + count), at);
}
