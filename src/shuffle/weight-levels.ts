// A positive weight is a share, above 1/2 and at most 1, of a power of two. Both are read from the double's bits, because
// logarithms and powers round differently from one engine to the next.

/** The heaviest items have 2^12 slots each. */
export const WIDEST_BITS = 12;

/** The items sorted by their power of two. Level 0 has the largest in the list, and each next level half of that. */
export interface WeightLevels {
  /** Level l has `sizes[l]` rows from `starts[l]` on, in the order of the list. The last two levels are empty. */
  starts: number[];
  sizes: number[];
  /** By row: the item's index, and the last of 2^12 slots that its share reaches into. */
  items: Uint32Array;
  lastSlots: Uint16Array;
}

const SMALLEST_NORMAL = 2.2250738585072014e-308;
const TWO_TO_THE_64 = 4_294_967_296 * 4_294_967_296;
/** A share's first binary digit is always 1. */
const DIGITS = WIDEST_BITS - 1;
const HALF_OF_THE_SLOTS = 1 << DIGITS;
/** Making typed arrays takes as long as ordering a deck, so short lists share a set. */
const SHARED_ROWS = 1024;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

const newRows = (count: number): [codes: Int32Array, items: Uint32Array, lastSlots: Uint16Array] => [
  new Int32Array(count),
  new Uint32Array(count),
  new Uint16Array(count),
];

let shared: ReturnType<typeof newRows> | undefined;

/** The exponent and first digits of the double just below the weight, so that a power of two counts as a full share. */
function codeOf(weight: number): number {
  const isTiny = weight < SMALLEST_NORMAL;
  bits.setFloat64(0, isTiny ? weight * TWO_TO_THE_64 : weight, true);
  const high = bits.getInt32(4, true) - (bits.getInt32(0, true) === 0 ? 1 : 0);
  return (high >> (20 - DIGITS)) + (isTiny ? 0 : 64 << DIGITS);
}

export function shareOf(weight: number): number {
  bits.setFloat64(0, weight < SMALLEST_NORMAL ? weight * TWO_TO_THE_64 : weight, true);
  // 1022 is the exponent field of the numbers from 1/2 up to 1.
  bits.setInt32(4, (bits.getInt32(4, true) & 0xfffff) | (1022 << 20), true);
  const share = bits.getFloat64(0, true);
  return share === 0.5 ? 1 : share;
}

/** A counting sort, which leaves out zero weights. The result is good until the next call. */
export function weightLevels(weights: readonly number[]): WeightLevels {
  const count = weights.length;
  shared ??= newRows(SHARED_ROWS);
  const rows = count > SHARED_ROWS ? newRows(count) : shared;
  const codes = rows[0];
  const items = rows[1];
  const lastSlots = rows[2];
  let largest = 0;
  for (let item = 0; item < count; item++) {
    const weight = weights[item];
    const code = weight > 0 ? codeOf(weight) : 0;
    codes[item] = code;
    if (code > largest) largest = code;
  }
  const top = largest >> DIGITS;
  const sizes: number[] = [];
  for (let item = 0; item < count; item++) {
    const code = codes[item];
    if (code === 0) continue;
    const level = top - (code >> DIGITS);
    while (sizes.length <= level + 2) sizes.push(0);
    sizes[level]++;
  }
  const starts = sizes.slice();
  for (let level = 1; level < starts.length; level++) starts[level] += starts[level - 1];
  for (let item = count - 1; item >= 0; item--) {
    const code = codes[item];
    if (code === 0) continue;
    const row = --starts[top - (code >> DIGITS)];
    items[row] = item;
    lastSlots[row] = HALF_OF_THE_SLOTS | (code & (HALF_OF_THE_SLOTS - 1));
  }
  return { starts, sizes, items, lastSlots };
}
