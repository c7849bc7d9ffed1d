// The weighted order of the seed format. Each item has a row of slots, as wide as its weight rounded up to a power of
// two, and fills as much of the row as it weighs. Points are drawn among all the slots until one falls on a filled part.
// No weights are added up, so nothing is rounded; and rows of one width lie together, so there is no tree to search.
import type { IntegerSource } from "../random/word-stream.js";
import { shuffleWith } from "./shuffle.js";
import { shareOf, type WeightLevels, WIDEST_BITS, weightLevels } from "./weight-levels.js";

const WIDEST = 1 << WIDEST_BITS;
const WORD = 2 ** 32;

/** The slots in a row that is `depth` levels below the heaviest item left. */
const widthAt = (depth: number): number => (depth < WIDEST_BITS ? WIDEST >> depth : 1);

/** Whether a point in this slot falls on the filled part. It draws the point's digits, a word at a time, until they decide. */
function fallsWithin(weight: number, depth: number, slot: number, source: IntegerSource): boolean {
  // The filled part may be too small for a double, so its leading zeros are taken first.
  let zeros = Math.max(0, depth - WIDEST_BITS);
  for (; zeros >= 32; zeros -= 32) if (source.below(WORD) !== 0) return false;
  let filled = (shareOf(weight) * widthAt(depth) - slot) / ((1 << zeros) >>> 0);
  while (filled > 0 && filled < 1) filled = filled * WORD - source.below(WORD);
  return filled >= 1;
}

/** Draws from `placed` on, until the order is full or level `top` is empty. Returns how many are placed then. */
function drawLevel<T>(
  { starts, sizes, items, lastSlots }: WeightLevels,
  top: number,
  list: readonly T[],
  weights: readonly number[],
  order: T[],
  placed: number,
  source: IntegerSource,
): number {
  let slots = 0;
  for (let level = top; level < sizes.length; level++) slots += sizes[level] * widthAt(level - top);
  while (sizes[top] > 0 && placed < order.length) {
    let point = source.below(slots);
    // Most points fall in the first three levels. Passing those without a branch saves a seventh of the time.
    const first = sizes[top] * WIDEST;
    const second = sizes[top + 1] * (WIDEST >> 1);
    const third = sizes[top + 2] * (WIDEST >> 2);
    const pastFirst = +(point >= first);
    const pastSecond = +(point >= first + second);
    const pastThird = +(point >= first + second + third);
    point -= pastFirst * first + pastSecond * second + pastThird * third;
    let level = top + pastFirst + pastSecond + pastThird;
    let width = WIDEST >> (level - top);
    while (point >= sizes[level] * width) {
      point -= sizes[level++] * width;
      width = (width + 1) >> 1;
    }

    const depth = level - top;
    const slot = point & (width - 1);
    const row = starts[level] + (point < 2 ** 31 ? point >> (31 - Math.clz32(width)) : Math.floor(point / width));
    const lastSlot = width > 1 ? lastSlots[row] >> depth : 0;
    if (slot > lastSlot || (slot === lastSlot && !fallsWithin(weights[items[row]], depth, slot, source))) continue;

    order[placed++] = list[items[row]];
    const lastRow = starts[level] + --sizes[level];
    items[row] = items[lastRow];
    lastSlots[row] = lastSlots[lastRow];
    slots -= width;
  }
  return placed;
}

/** The first `count` items, each drawn in proportion to its weight among those left. */
export function weightedOrder<T>(
  list: readonly T[],
  weights: readonly number[],
  count: number,
  source: IntegerSource,
): T[] {
  const levels = weightLevels(weights);
  const order: T[] = new Array(count);
  let placed = 0;
  for (let top = 0; top < levels.sizes.length && placed < count; top++) {
    if (levels.sizes[top] > 0) placed = drawLevel(levels, top, list, weights, order, placed, source);
  }
  if (placed === count) return order;
  const weightless = list.filter((_, item) => weights[item] === 0);
  shuffleWith(weightless, source);
  for (let next = 0; placed < count; next++) order[placed++] = weightless[next];
  return order;
}
