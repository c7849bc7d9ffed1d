// The bucket step in Node, with the loops of simd-buckets.wat. Each bucket has a key of its own, and 256 starts of
// Node's cipher, or the rounds of ours, cost more than all the rest of the shuffle. piles.ts with `startPlainOrder` is
// the twin, and what runs anywhere else.
import { CONSTANTS, KEY_WORDS } from "../random/chacha20.js";
import type { WordStream } from "../random/word-stream.js";
import { BUCKETS, LABELS_A_BATCH, MOST_WITHOUT_BUCKETS, type OrderOf } from "./bucket-format.js";
import { readIntegers, writeIntegers } from "./integer-loops.js";
import type { List } from "./list.js";
import { shuffleThroughPiles } from "./piles.js";
import { SIMD_BINARY } from "./simd-binary.js";

interface Kernels {
  words: Int32Array;
  number(at: number, count: number): void;
  deal(number: number, label: number, count: number): void;
  shuffle(start: number, count: number): void;
}

/** Up to this many integers are shuffled in a copy, in two thirds of the time. Beyond it, the copy is too slow to come by. */
const MOST_COPIED = 2 ** 21;

// Where things lie in the kernels' memory, in words.
const INPUT = 128;
const CURSORS = 256;
const LABELS = CURSORS + BUCKETS;
const NUMBERS = LABELS + LABELS_A_BATCH / 4;
const PAGE_WORDS = 16_384;

/** By Bernstein's inequality, the chance that any bucket needs more room is under 2^-128. */
const roomFor = (count: number): number => Math.ceil(count / BUCKETS + 14 * Math.sqrt(count / BUCKETS) + 66);

/** Null where WebAssembly has been tried and cannot be had. */
let compiled: WebAssembly.Module | null | undefined;
/** Weak, so that its memory goes with the next collection. Taken while in use, as a setter may start a shuffle. */
let spare: WeakRef<Kernels> | undefined;

function startKernels(): Kernels | undefined {
  // Outside Node, compiling code may break a Content Security Policy.
  if (compiled === null || !globalThis.process?.versions?.node || !globalThis.WebAssembly) return undefined;
  try {
    compiled ??= new WebAssembly.Module(Buffer.from(SIMD_BINARY, "base64"));
    // Only the pages that get used take memory.
    const size = NUMBERS + MOST_COPIED + BUCKETS * roomFor(MOST_COPIED);
    const memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE_WORDS) });
    const { exports } = new WebAssembly.Instance(compiled, { buckets: { memory } });
    const words = new Int32Array(memory.buffer);
    words.set(CONSTANTS, INPUT);
    // WebAssembly is little-endian even on a machine whose typed arrays are not.
    if (new DataView(memory.buffer).getInt32(4 * INPUT, true) === CONSTANTS[0]) return { ...exports, words } as Kernels;
  } catch {
    // The plain loops give the same order.
  }
  compiled = null;
  return undefined;
}

function shuffleBucket(
  { words, shuffle }: Kernels,
  keys: Int32Array,
  bucket: number,
  start: number,
  size: number,
): void {
  for (let i = 0; i < KEY_WORDS; i++) words[INPUT + CONSTANTS.length + i] = keys[bucket * KEY_WORDS + i];
  shuffle(4 * start, size);
}

function simdOrder(kernels: Kernels, plainOrderOf: OrderOf): OrderOf {
  const order = new Uint32Array(kernels.words.buffer, 4 * NUMBERS);
  return (keys, bucket, size) => {
    if (size > MOST_WITHOUT_BUCKETS) return plainOrderOf(keys, bucket, size);
    kernels.number(4 * NUMBERS, size);
    shuffleBucket(kernels, keys, bucket, NUMBERS, size);
    return order;
  };
}

/** Shuffles the copy of `items` that lies at NUMBERS, and writes it back. */
function shuffleCopy(kernels: Kernels, items: List, keys: Int32Array, stream: WordStream): void {
  const { words } = kernels;
  const count = items.length;
  const room = roomFor(count);
  for (let bucket = 0; bucket < BUCKETS; bucket++) words[CURSORS + bucket] = 4 * (NUMBERS + count + bucket * room);
  for (let first = 0; first < count; first += LABELS_A_BATCH) {
    const batch = Math.min(count - first, LABELS_A_BATCH);
    stream.fill(words.subarray(LABELS, LABELS + ((batch + 3) >> 2)));
    kernels.deal(4 * (NUMBERS + first), 4 * LABELS, batch);
  }
  try {
    for (let bucket = 0, at = 0; bucket < BUCKETS; bucket++) {
      const start = NUMBERS + count + bucket * room;
      const size = (words[CURSORS + bucket] >> 2) - start;
      shuffleBucket(kernels, keys, bucket, start, size);
      writeIntegers(words, start, items, at, size);
      at += size;
    }
  } catch (error) {
    // A read-only element has refused. It refuses again, but only once all before it are as they were.
    writeIntegers(words, NUMBERS, items, 0, count);
    throw error;
  }
}

/** The bucket step from its labels on. False, with nothing done, where the kernels cannot run. */
export function shuffleWithSimd(items: List, keys: Int32Array, stream: WordStream, plainOrderOf: OrderOf): boolean {
  const kernels = spare?.deref() ?? startKernels();
  if (!kernels) return false;
  spare = undefined;
  if (items.length <= MOST_COPIED && readIntegers(items, kernels.words.subarray(NUMBERS))) {
    shuffleCopy(kernels, items, keys, stream);
  } else shuffleThroughPiles(items, keys, stream, simdOrder(kernels, plainOrderOf));
  spare = new WeakRef(kernels);
  return true;
}
