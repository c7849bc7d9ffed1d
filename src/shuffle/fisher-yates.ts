// Fisher-Yates from the end of the list: with `count` items still to place, swap the last of them with a partner drawn
// below `count`. The inner loops are entered through `call`, which keeps V8 from inlining them: inlined, they run out of
// registers and take half as long again.
import type { IntegerSource, WordStream } from "../random/word-stream.js";
import type { List } from "./list.js";
import {
  drawPairs,
  type PairLoop,
  pairAnything,
  pairFourBytes,
  pairIntegers,
  type SwapLoop,
  swapAnything,
  swapEightBytes,
  swapFourBytes,
  swapFractions,
  swapIntegers,
  swapOneByte,
  swapTwoBytes,
} from "./swap-loops.js";

/** Up to this bound, one word serves two steps. Above it, 16 bits would be rejected too often. */
const LARGEST_PAIRED_BOUND = 4096;
const STEPS_A_BATCH = 1024;
/** A product under 2^63 is rounded by less than this. */
const ROUNDING = 1024;

/** Taken while in use, as a setter or a Proxy on the list may start another shuffle. */
let sparePartners: Int32Array | undefined;

/**
 * The same draws as `stream.below(count)`, `stream.below(count - 1)` and so on. The few words that might be rejected,
 * or misread through rounding, are left to `below` itself. Returns how many partners it wrote.
 */
function drawSingles(partners: Int32Array, count: number, stream: WordStream): number {
  const words = stream.words;
  const start = stream.at | 0;
  const most = Math.min(words.length - start, STEPS_A_BATCH, count - LARGEST_PAIRED_BOUND) | 0;
  const doubtful = (count + ROUNDING) >>> 0;
  let bound = count | 0;
  let scale = bound * 2 ** -32;
  let steps = 0;
  for (; steps < most; steps++) {
    const word = words[(start + steps) | 0];
    if ((Math.imul(word, bound) + ROUNDING) >>> 0 < doubtful) break;
    partners[steps] = (word >>> 0) * scale;
    bound = (bound - 1) | 0;
    scale -= 2 ** -32;
  }
  stream.at = start + steps;
  if (steps < most) partners[steps++] = stream.below(bound);
  return steps;
}

/** Claims words from `stream.at` on, no more than `count` items are sure to need, and returns where they end. */
function claimPairs(stream: WordStream, count: number): number {
  stream.at = Math.min(stream.words.length, stream.at + (count >> 1));
  return stream.at;
}

/** Draws a batch of partners and then swaps them, so that no draw waits behind a cache miss. Stops at `rest` items. */
function placeInBatches(items: List, count: number, rest: number, stream: WordStream, swap: SwapLoop): void {
  const partners = sparePartners ?? new Int32Array(STEPS_A_BATCH);
  sparePartners = undefined;
  while (count > rest) {
    stream.prepare(count >> 1);
    const steps =
      count > LARGEST_PAIRED_BOUND
        ? drawSingles.call(undefined, partners, count, stream)
        : drawPairs.call(
            undefined,
            partners,
            count,
            stream.words,
            stream.at,
            claimPairs(stream, Math.min(count - rest + 1, STEPS_A_BATCH)),
          );
    swap.call(undefined, items, count, partners, steps);
    count -= steps;
  }
  sparePartners = partners;
}

function placeAll(items: List, count: number, rest: number, stream: WordStream, swap: SwapLoop, pair: PairLoop): void {
  if (count > LARGEST_PAIRED_BOUND) {
    placeInBatches(items, count, Math.max(rest, LARGEST_PAIRED_BOUND), stream, swap);
    count = LARGEST_PAIRED_BOUND;
  }
  while (count > rest) {
    stream.prepare(count >> 1);
    // A setter or a Proxy on the list may draw from the stream while this loop is reading its words.
    const wasLent = stream.isLent;
    stream.isLent = true;
    count = pair.call(undefined, items, count, stream.words, stream.at, claimPairs(stream, count - rest + 1));
    stream.isLent = wasLent;
  }
}

/** For fewer than 2^31 items. It may stop once only the first `rest` are still to be placed. */
export function fisherYates(items: List, count: number, stream: WordStream, rest: number = 1): void {
  if (!Array.isArray(items)) {
    const width = (items as Uint8Array).BYTES_PER_ELEMENT;
    if (width === 4) placeAll(items, count, rest, stream, swapFourBytes, pairFourBytes);
    else
      placeInBatches(
        items,
        count,
        rest,
        stream,
        width === 8 ? swapEightBytes : width === 2 ? swapTwoBytes : swapOneByte,
      );
    return;
  }
  // Not items[1], a place that would itself meet every kind. The first item is too often a 0 among fractions.
  const example: unknown = items.at(1);
  if (typeof example !== "number") placeAll(items, count, rest, stream, swapAnything, pairAnything);
  else if ((example | 0) === example) placeAll(items, count, rest, stream, swapIntegers, pairIntegers);
  else placeInBatches(items, count, rest, stream, swapFractions);
}

/** One draw a step, from any source. */
export function plainFisherYates(items: List, source: IntegerSource): void {
  for (let i = items.length - 1; i > 0; i--) {
    const j = source.below(i + 1);
    const held = items[i];
    items[i] = items[j];
    try {
      items[j] = held;
    } catch (error) {
      items[i] = held;
      throw error;
    }
  }
}
