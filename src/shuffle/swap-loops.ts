// The innermost loops, repeated on purpose. A JavaScript engine compiles a loop for the kinds of array that it has met
// there: one that has met them all runs many times slower, and converts users' arrays to the slowest kind. So each kind
// has its own copy, written out, as closures would share what they learn. Any copy is correct for any list, and the
// tests hold each to a plain twin.
//
// `| 0` spares overflow checks. Several swaps a turn share the engine's checks on the array and keep more cache misses in
// flight, which halves the swapping at a million items. The `try` is free until a read-only element refuses the second
// half of a swap.
import type { List } from "./list.js";

/** Swaps the items from `count - 1` down with those at `partners[0]` to `partners[steps - 1]`. */
export type SwapLoop = (items: List, count: number, partners: Int32Array, steps: number) => void;

/** Draws and swaps in one go, two steps from each word. Returns how many items are still to be placed. */
export type PairLoop = (items: List, count: number, words: Int32Array, start: number, end: number) => number;

/** Multiply and reject, as in `WordStream.below`, on 16 bits. Not exported, which would add a look-up to each use. */
const rejects = (product: number, bound: number): boolean =>
  (product & 0xffff) < bound && (product & 0xffff) < 0x10000 % bound;

function undo(items: List, index: number, held: unknown, error: unknown): never {
  items[index] = held;
  throw error;
}

// biome-ignore format: a swap a line
export const pairIntegers: PairLoop = (items: List, count: number, words: Int32Array, start: number, end: number): number => {
  let i = count | 0, word: number, a: number, b: number, held: unknown;
  for (let at = start | 0; at < (end | 0); ) {
    word = words[at]; at = (at + 1) | 0;
    a = Math.imul(word & 0xffff, i); b = Math.imul(word >>> 16, (i - 1) | 0);
    if (rejects(a, i) || rejects(b, (i - 1) | 0)) continue;
    a >>>= 16; b >>>= 16;
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; try { items[a] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[b]; try { items[b] = held; } catch (error) { undo(items, i, held, error); }
    if (at === (end | 0)) break;
    word = words[at]; at = (at + 1) | 0;
    a = Math.imul(word & 0xffff, i); b = Math.imul(word >>> 16, (i - 1) | 0);
    if (rejects(a, i) || rejects(b, (i - 1) | 0)) continue;
    a >>>= 16; b >>>= 16;
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; try { items[a] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[b]; try { items[b] = held; } catch (error) { undo(items, i, held, error); }
  }
  return i;
};

// biome-ignore format: a swap a line
export const pairAnything: PairLoop = (items: List, count: number, words: Int32Array, start: number, end: number): number => {
  let i = count | 0, word: number, a: number, b: number, held: unknown;
  for (let at = start | 0; at < (end | 0); ) {
    word = words[at]; at = (at + 1) | 0;
    a = Math.imul(word & 0xffff, i); b = Math.imul(word >>> 16, (i - 1) | 0);
    if (rejects(a, i) || rejects(b, (i - 1) | 0)) continue;
    a >>>= 16; b >>>= 16;
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; try { items[a] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[b]; try { items[b] = held; } catch (error) { undo(items, i, held, error); }
    if (at === (end | 0)) break;
    word = words[at]; at = (at + 1) | 0;
    a = Math.imul(word & 0xffff, i); b = Math.imul(word >>> 16, (i - 1) | 0);
    if (rejects(a, i) || rejects(b, (i - 1) | 0)) continue;
    a >>>= 16; b >>>= 16;
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; try { items[a] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[b]; try { items[b] = held; } catch (error) { undo(items, i, held, error); }
  }
  return i;
};

// biome-ignore format: a swap a line
export const pairFourBytes: PairLoop = (items: List, count: number, words: Int32Array, start: number, end: number): number => {
  let i = count | 0, word: number, a: number, b: number, held: unknown;
  for (let at = start | 0; at < (end | 0); ) {
    word = words[at]; at = (at + 1) | 0;
    a = Math.imul(word & 0xffff, i); b = Math.imul(word >>> 16, (i - 1) | 0);
    if (rejects(a, i) || rejects(b, (i - 1) | 0)) continue;
    a >>>= 16; b >>>= 16;
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; items[a] = held;
    i = (i - 1) | 0; held = items[i]; items[i] = items[b]; items[b] = held;
    if (at === (end | 0)) break;
    word = words[at]; at = (at + 1) | 0;
    a = Math.imul(word & 0xffff, i); b = Math.imul(word >>> 16, (i - 1) | 0);
    if (rejects(a, i) || rejects(b, (i - 1) | 0)) continue;
    a >>>= 16; b >>>= 16;
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; items[a] = held;
    i = (i - 1) | 0; held = items[i]; items[i] = items[b]; items[b] = held;
  }
  return i;
};

/** The draws of a PairLoop alone, for the kinds that have none. Returns how many partners it wrote. */
export function drawPairs(partners: Int32Array, count: number, words: Int32Array, start: number, end: number): number {
  let steps = 0;
  for (let at = start | 0; at < (end | 0); at++) {
    const bound = (count - steps) | 0;
    const word = words[at];
    const first = Math.imul(word & 0xffff, bound);
    const second = Math.imul(word >>> 16, (bound - 1) | 0);
    if (rejects(first, bound) || rejects(second, (bound - 1) | 0)) continue;
    partners[steps] = first >>> 16;
    partners[steps | 1] = second >>> 16;
    steps = (steps + 2) | 0;
  }
  return steps;
}

// biome-ignore format: a swap a line
export const swapIntegers: SwapLoop = (items: List, count: number, partners: Int32Array, steps: number): void => {
  let i = count | 0, at = 0, held: unknown;
  for (const end = steps & ~7; at < end; at = (at + 8) | 0) {
    const a = partners[at], b = partners[at | 1], c = partners[at | 2], d = partners[at | 3];
    const e = partners[at | 4], f = partners[at | 5], g = partners[at | 6], h = partners[at | 7];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; try { items[a] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[b]; try { items[b] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[c]; try { items[c] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[d]; try { items[d] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[e]; try { items[e] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[f]; try { items[f] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[g]; try { items[g] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[h]; try { items[h] = held; } catch (error) { undo(items, i, held, error); }
  }
  for (; at < steps; at++) {
    const a = partners[at];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; try { items[a] = held; } catch (error) { undo(items, i, held, error); }
  }
};

// biome-ignore format: a swap a line
export const swapFractions: SwapLoop = (items: List, count: number, partners: Int32Array, steps: number): void => {
  let i = count | 0, at = 0, held: unknown;
  for (const end = steps & ~3; at < end; at = (at + 4) | 0) {
    const a = partners[at], b = partners[at | 1], c = partners[at | 2], d = partners[at | 3];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; try { items[a] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[b]; try { items[b] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[c]; try { items[c] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[d]; try { items[d] = held; } catch (error) { undo(items, i, held, error); }
  }
  for (; at < steps; at++) {
    const a = partners[at];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; try { items[a] = held; } catch (error) { undo(items, i, held, error); }
  }
};

// biome-ignore format: a swap a line
export const swapAnything: SwapLoop = (items: List, count: number, partners: Int32Array, steps: number): void => {
  let i = count | 0, at = 0, held: unknown;
  for (const end = steps & ~3; at < end; at = (at + 4) | 0) {
    const a = partners[at], b = partners[at | 1], c = partners[at | 2], d = partners[at | 3];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; try { items[a] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[b]; try { items[b] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[c]; try { items[c] = held; } catch (error) { undo(items, i, held, error); }
    i = (i - 1) | 0; held = items[i]; items[i] = items[d]; try { items[d] = held; } catch (error) { undo(items, i, held, error); }
  }
  for (; at < steps; at++) {
    const a = partners[at];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; try { items[a] = held; } catch (error) { undo(items, i, held, error); }
  }
};

// biome-ignore format: a swap a line
export const swapFourBytes: SwapLoop = (items: List, count: number, partners: Int32Array, steps: number): void => {
  let i = count | 0, at = 0, held: unknown;
  for (const end = steps & ~3; at < end; at = (at + 4) | 0) {
    const a = partners[at], b = partners[at | 1], c = partners[at | 2], d = partners[at | 3];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; items[a] = held;
    i = (i - 1) | 0; held = items[i]; items[i] = items[b]; items[b] = held;
    i = (i - 1) | 0; held = items[i]; items[i] = items[c]; items[c] = held;
    i = (i - 1) | 0; held = items[i]; items[i] = items[d]; items[d] = held;
  }
  for (; at < steps; at++) {
    const a = partners[at];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; items[a] = held;
  }
};

// biome-ignore format: a swap a line
export const swapOneByte: SwapLoop = (items: List, count: number, partners: Int32Array, steps: number): void => {
  for (let i = count | 0, at = 0, held: unknown; at < steps; at++) {
    const a = partners[at];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; items[a] = held;
  }
};

// biome-ignore format: a swap a line
export const swapTwoBytes: SwapLoop = (items: List, count: number, partners: Int32Array, steps: number): void => {
  for (let i = count | 0, at = 0, held: unknown; at < steps; at++) {
    const a = partners[at];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; items[a] = held;
  }
};

// biome-ignore format: a swap a line
export const swapEightBytes: SwapLoop = (items: List, count: number, partners: Int32Array, steps: number): void => {
  for (let i = count | 0, at = 0, held: unknown; at < steps; at++) {
    const a = partners[at];
    i = (i - 1) | 0; held = items[i]; items[i] = items[a]; items[a] = held;
  }
};
