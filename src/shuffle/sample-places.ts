// Which places a sample's draws lead to: the first steps of Fisher-Yates on the numbers below `length`, with no list of them.
import type { Places } from "./sample-draws.js";

/** Working memory of up to this many entries is kept from call to call: making it takes longer than a small sample. */
export const MOST_KEPT: number = 2 ** 14;
/** A hash table has at least this many slots for each draw. With fewer, mispredicted probes take most of the time. */
const SLOTS_A_DRAW = 8;

/** All zeros between uses, during which none of the caller's code runs. */
let keptTable: Int32Array | undefined;

function emptyTable(size: number): Int32Array {
  if (size > MOST_KEPT) return new Int32Array(size);
  keptTable ??= new Int32Array(MOST_KEPT);
  return keptTable;
}

/** The table has an entry for every place: what stands there, xor the place, so that 0 means unmoved. */
function followInFullTable(draws: Places, places: Places, count: number, length: number): void {
  const table = emptyTable(length);
  for (let step = 0, last = (length - 1) | 0; step < count; step++, last = (last - 1) | 0) {
    const drawn = draws[step];
    places[step] = table[drawn] ^ drawn;
    table[drawn] = table[last] ^ last ^ drawn;
  }
  if (table === keptTable) for (let step = 0; step < count; step++) table[draws[step]] = 0;
}

/** The slot that has this place's latest step, or the free one that would. Places are random, so need no hashing. */
function slotOf(place: number, table: Int32Array, mask: number, draws: Places): number {
  let slot = place & mask;
  while (table[slot] !== 0 && draws[table[slot] - 1] !== place) slot = (slot + 1) & mask;
  return slot;
}

function clear(table: Int32Array, mask: number, draws: Places, count: number): void {
  // A call to `fill` costs as much as a whole small sample.
  if (count > 32) table.fill(0, 0, mask + 1);
  else
    for (let step = 0; step < count; step++) {
      for (let slot = draws[step] & mask; table[slot] !== 0; slot = (slot + 1) & mask) table[slot] = 0;
    }
}

/**
 * A place holds its own number until it is drawn; after that, whatever the last place held at that step. So the table
 * need only tell the latest step, counted from 1, that drew each place.
 */
function followInHashTable(draws: Places, places: Places, count: number, length: number): void {
  const mask = -1 >>> Math.clz32(SLOTS_A_DRAW * count);
  const table = emptyTable(mask + 1);
  for (let step = 0; step < count; step++) {
    let place = draws[step];
    const slot = slotOf(place, table, mask, draws);
    for (let earlier = table[slot]; earlier !== 0; earlier = table[slotOf(place, table, mask, draws)]) {
      place = length - earlier;
    }
    table[slot] = step + 1;
    places[step] = place;
  }
  if (table === keptTable) clear(table, mask, draws, count);
}

export function followDraws(draws: Places, places: Places, count: number, length: number): void {
  const isFull = length <= Math.max(MOST_KEPT, 2 * SLOTS_A_DRAW * count) && length < 2 ** 31;
  if (isFull) followInFullTable(draws, places, count, length);
  else followInHashTable(draws, places, count, length);
}
