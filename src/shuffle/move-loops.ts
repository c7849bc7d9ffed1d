// The inner loops of the bucket step, with a copy for each kind of list, for the reasons given in swap-loops.ts.
import type { List } from "./list.js";

/** A pile is emptied once it has more than this many items. A power of two; smaller blocks cost more to keep track of. */
export const BLOCK = 1024;
/** Room for a pile's last few items. As this is no power of two, the piles do not compete for the same cache sets. */
export const PILE: number = BLOCK + 8;

// Reading an export in a loop costs a look-up.
const FULL = BLOCK;
const STRIDE = PILE;

export interface MoveLoops {
  /**
   * Adds `items[first + i]` to the pile that label i names, four at a time, for i from `start` up to `end`. Stops early
   * if a pile has passed BLOCK. Returns the next i.
   */
  deal(
    items: List,
    first: number,
    labels: Int32Array,
    start: number,
    end: number,
    piles: List,
    sizes: Int32Array,
  ): number;
  /** Sets `to[at + i]` to `from[start + i]`. */
  copy(from: List, start: number, to: List, at: number, count: number): void;
  /** Sets `to[at + i]` to `from[start + order[i]]`. */
  gather(from: List, start: number, to: List, at: number, order: Uint32Array, count: number): void;
}

// biome-ignore format: unrolled
export const moveIntegers: MoveLoops = {
  deal(items, first, labels, start, end, piles, sizes) {
    let i = start | 0; first |= 0; end |= 0;
    for (let seen = 0; i < end && seen < FULL; i = (i + 4) | 0) {
      const word = labels[i >> 2], j = (first + i) | 0;
      const p = items[j], q = items[j | 1], r = items[j | 2], s = items[j | 3];
      const a = word & 255, b = (word >> 8) & 255, c = (word >> 16) & 255, d = word >>> 24;
      const e = sizes[a]++, f = sizes[b]++, g = sizes[c]++, h = sizes[d]++;
      piles[(Math.imul(a, STRIDE) + e) | 0] = p; piles[(Math.imul(b, STRIDE) + f) | 0] = q;
      piles[(Math.imul(c, STRIDE) + g) | 0] = r; piles[(Math.imul(d, STRIDE) + h) | 0] = s;
      seen = e | f | g | h;
    }
    return i;
  },
  copy(from, start, to, at, count) {
    let i = start | 0, j = at | 0;
    for (const end = (i + (count & ~7)) | 0; i < end; i = (i + 8) | 0, j = (j + 8) | 0) {
      to[j] = from[i]; to[(j + 1) | 0] = from[(i + 1) | 0]; to[(j + 2) | 0] = from[(i + 2) | 0];
      to[(j + 3) | 0] = from[(i + 3) | 0]; to[(j + 4) | 0] = from[(i + 4) | 0]; to[(j + 5) | 0] = from[(i + 5) | 0];
      to[(j + 6) | 0] = from[(i + 6) | 0]; to[(j + 7) | 0] = from[(i + 7) | 0];
    }
    while (i < start + count) to[j++] = from[i++];
  },
  gather(from, start, to, at, order, count) {
    let i = 0, j = at | 0; start |= 0;
    for (const end = count & ~7; i < end; i = (i + 8) | 0, j = (j + 8) | 0) {
      const a = from[(start + order[i]) | 0], b = from[(start + order[i | 1]) | 0];
      const c = from[(start + order[i | 2]) | 0], d = from[(start + order[i | 3]) | 0];
      const e = from[(start + order[i | 4]) | 0], f = from[(start + order[i | 5]) | 0];
      const g = from[(start + order[i | 6]) | 0], h = from[(start + order[i | 7]) | 0];
      to[j] = a; to[(j + 1) | 0] = b; to[(j + 2) | 0] = c; to[(j + 3) | 0] = d;
      to[(j + 4) | 0] = e; to[(j + 5) | 0] = f; to[(j + 6) | 0] = g; to[(j + 7) | 0] = h;
    }
    while (i < count) to[j++] = from[start + order[i++]];
  },
};

// biome-ignore format: unrolled
export const moveFractions: MoveLoops = {
  deal(items, first, labels, start, end, piles, sizes) {
    let i = start | 0; first |= 0; end |= 0;
    for (let seen = 0; i < end && seen < FULL; i = (i + 4) | 0) {
      const word = labels[i >> 2], j = (first + i) | 0;
      const p = items[j], q = items[j | 1], r = items[j | 2], s = items[j | 3];
      const a = word & 255, b = (word >> 8) & 255, c = (word >> 16) & 255, d = word >>> 24;
      const e = sizes[a]++, f = sizes[b]++, g = sizes[c]++, h = sizes[d]++;
      piles[(Math.imul(a, STRIDE) + e) | 0] = p; piles[(Math.imul(b, STRIDE) + f) | 0] = q;
      piles[(Math.imul(c, STRIDE) + g) | 0] = r; piles[(Math.imul(d, STRIDE) + h) | 0] = s;
      seen = e | f | g | h;
    }
    return i;
  },
  copy(from, start, to, at, count) {
    let i = start | 0, j = at | 0;
    for (const end = (i + (count & ~7)) | 0; i < end; i = (i + 8) | 0, j = (j + 8) | 0) {
      to[j] = from[i]; to[(j + 1) | 0] = from[(i + 1) | 0]; to[(j + 2) | 0] = from[(i + 2) | 0];
      to[(j + 3) | 0] = from[(i + 3) | 0]; to[(j + 4) | 0] = from[(i + 4) | 0]; to[(j + 5) | 0] = from[(i + 5) | 0];
      to[(j + 6) | 0] = from[(i + 6) | 0]; to[(j + 7) | 0] = from[(i + 7) | 0];
    }
    while (i < start + count) to[j++] = from[i++];
  },
  gather(from, start, to, at, order, count) {
    let i = 0, j = at | 0; start |= 0;
    for (const end = count & ~7; i < end; i = (i + 8) | 0, j = (j + 8) | 0) {
      const a = from[(start + order[i]) | 0], b = from[(start + order[i | 1]) | 0];
      const c = from[(start + order[i | 2]) | 0], d = from[(start + order[i | 3]) | 0];
      const e = from[(start + order[i | 4]) | 0], f = from[(start + order[i | 5]) | 0];
      const g = from[(start + order[i | 6]) | 0], h = from[(start + order[i | 7]) | 0];
      to[j] = a; to[(j + 1) | 0] = b; to[(j + 2) | 0] = c; to[(j + 3) | 0] = d;
      to[(j + 4) | 0] = e; to[(j + 5) | 0] = f; to[(j + 6) | 0] = g; to[(j + 7) | 0] = h;
    }
    while (i < count) to[j++] = from[start + order[i++]];
  },
};

// biome-ignore format: unrolled
export const moveAnything: MoveLoops = {
  deal(items, first, labels, start, end, piles, sizes) {
    let i = start | 0; first |= 0; end |= 0;
    for (let seen = 0; i < end && seen < FULL; i = (i + 4) | 0) {
      const word = labels[i >> 2], j = (first + i) | 0;
      const p = items[j], q = items[j | 1], r = items[j | 2], s = items[j | 3];
      const a = word & 255, b = (word >> 8) & 255, c = (word >> 16) & 255, d = word >>> 24;
      const e = sizes[a]++, f = sizes[b]++, g = sizes[c]++, h = sizes[d]++;
      piles[(Math.imul(a, STRIDE) + e) | 0] = p; piles[(Math.imul(b, STRIDE) + f) | 0] = q;
      piles[(Math.imul(c, STRIDE) + g) | 0] = r; piles[(Math.imul(d, STRIDE) + h) | 0] = s;
      seen = e | f | g | h;
    }
    return i;
  },
  copy(from, start, to, at, count) {
    let i = start | 0, j = at | 0;
    for (const end = (i + (count & ~7)) | 0; i < end; i = (i + 8) | 0, j = (j + 8) | 0) {
      to[j] = from[i]; to[(j + 1) | 0] = from[(i + 1) | 0]; to[(j + 2) | 0] = from[(i + 2) | 0];
      to[(j + 3) | 0] = from[(i + 3) | 0]; to[(j + 4) | 0] = from[(i + 4) | 0]; to[(j + 5) | 0] = from[(i + 5) | 0];
      to[(j + 6) | 0] = from[(i + 6) | 0]; to[(j + 7) | 0] = from[(i + 7) | 0];
    }
    while (i < start + count) to[j++] = from[i++];
  },
  gather(from, start, to, at, order, count) {
    let i = 0, j = at | 0; start |= 0;
    for (const end = count & ~7; i < end; i = (i + 8) | 0, j = (j + 8) | 0) {
      const a = from[(start + order[i]) | 0], b = from[(start + order[i | 1]) | 0];
      const c = from[(start + order[i | 2]) | 0], d = from[(start + order[i | 3]) | 0];
      const e = from[(start + order[i | 4]) | 0], f = from[(start + order[i | 5]) | 0];
      const g = from[(start + order[i | 6]) | 0], h = from[(start + order[i | 7]) | 0];
      to[j] = a; to[(j + 1) | 0] = b; to[(j + 2) | 0] = c; to[(j + 3) | 0] = d;
      to[(j + 4) | 0] = e; to[(j + 5) | 0] = f; to[(j + 6) | 0] = g; to[(j + 7) | 0] = h;
    }
    while (i < count) to[j++] = from[start + order[i++]];
  },
};

// biome-ignore format: unrolled
export const moveTyped: MoveLoops = {
  deal(items, first, labels, start, end, piles, sizes) {
    // A typed array can be too long for 32-bit indices.
    items = (items as Uint8Array).subarray(first);
    let i = start | 0; first = 0; end |= 0;
    for (let seen = 0; i < end && seen < FULL; i = (i + 4) | 0) {
      const word = labels[i >> 2], j = (first + i) | 0;
      const p = items[j], q = items[j | 1], r = items[j | 2], s = items[j | 3];
      const a = word & 255, b = (word >> 8) & 255, c = (word >> 16) & 255, d = word >>> 24;
      const e = sizes[a]++, f = sizes[b]++, g = sizes[c]++, h = sizes[d]++;
      piles[(Math.imul(a, STRIDE) + e) | 0] = p; piles[(Math.imul(b, STRIDE) + f) | 0] = q;
      piles[(Math.imul(c, STRIDE) + g) | 0] = r; piles[(Math.imul(d, STRIDE) + h) | 0] = s;
      seen = e | f | g | h;
    }
    return i;
  },
  copy(from, start, to, at, count) {
    (to as Uint8Array).set((from as Uint8Array).subarray(start, start + count), at);
  },
  gather(from, start, to, at, order, count) {
    to = (to as Uint8Array).subarray(at);
    let i = 0, j = 0; start |= 0;
    for (const end = count & ~7; i < end; i = (i + 8) | 0, j = (j + 8) | 0) {
      const a = from[(start + order[i]) | 0], b = from[(start + order[i | 1]) | 0];
      const c = from[(start + order[i | 2]) | 0], d = from[(start + order[i | 3]) | 0];
      const e = from[(start + order[i | 4]) | 0], f = from[(start + order[i | 5]) | 0];
      const g = from[(start + order[i | 6]) | 0], h = from[(start + order[i | 7]) | 0];
      to[j] = a; to[(j + 1) | 0] = b; to[(j + 2) | 0] = c; to[(j + 3) | 0] = d;
      to[(j + 4) | 0] = e; to[(j + 5) | 0] = f; to[(j + 6) | 0] = g; to[(j + 7) | 0] = h;
    }
    while (i < count) to[j++] = from[start + order[i++]];
  },
};
