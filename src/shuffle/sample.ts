import { checkWholeNumber } from "../random/check-arguments.js";
import { secureStream } from "../random/secure-stream.js";
import type { IntegerSource } from "../random/word-stream.js";
import { fisherYates } from "./fisher-yates.js";
import { checkIterable, isList, type List } from "./list.js";
import { type ShuffleOptions, sourceFrom } from "./options.js";
import { drawSample, type Places } from "./sample-draws.js";
import { followDraws, MOST_KEPT } from "./sample-places.js";
import { shuffleWith } from "./shuffle.js";

/** While an array is at most this many times the sample, copying it is quicker than keeping track of places. */
const COPIED_RATIO = 6;
/** V8 makes a longer `new Array` a hash table, but lets an array grow past it. */
const LONGEST_PLAIN_ARRAY = 2 ** 25;

interface Room {
  draws: Places;
  places: Places;
}

/** Taken while in use, as `random` or a getter on the list may start another sample. */
let spareRoom: Room | undefined;

function createRoom(size: number, length: number): Room {
  const Kind = length < 2 ** 31 ? Int32Array : Float64Array;
  return { draws: new Kind(size), places: new Kind(size) };
}

// biome-ignore format: unrolled, so that four items share the engine's checks and their cache misses overlap
function pick<T>(items: List<T>, places: Places, count: number): T[] {
  const picked: T[] = new Array(Math.min(count, LONGEST_PLAIN_ARRAY));
  let i = 0;
  for (const end = count & ~3; i < end; i = (i + 4) | 0) {
    const a = items[places[i]], b = items[places[i | 1]], c = items[places[i | 2]], d = items[places[i | 3]];
    picked[i] = a; picked[i | 1] = b; picked[i | 2] = c; picked[i | 3] = d;
  }
  for (; i < count; i++) picked[i] = items[places[i]];
  return picked;
}

/** The first `count` steps of Fisher-Yates, leaving the list alone. */
function sampleList<T>(items: List<T>, count: number, source: IntegerSource): T[] {
  const { length } = items;
  // Only a seed's samples are frozen.
  if (source === secureStream && length <= COPIED_RATIO * count && length < 2 ** 31 && Array.isArray(items)) {
    const copy = [...items];
    fisherYates(copy, length, secureStream, Math.max(length - count, 1));
    return copy.slice(-count);
  }
  const isSmall = count <= MOST_KEPT && length < 2 ** 31;
  const room = isSmall ? (spareRoom ?? createRoom(MOST_KEPT, length)) : createRoom(count, length);
  if (isSmall) spareRoom = undefined;
  drawSample(room.draws, count, length, source);
  followDraws(room.draws, room.places, count, length);
  const picked = pick(items, room.places, count);
  if (isSmall) spareRoom = room;
  return picked;
}

/** A reservoir (Algorithm R). Its items are put back in input order first, as a file too large for memory keeps them. */
function sampleStream<T>(items: Iterable<T>, count: number, source: IntegerSource): T[] {
  const slots: { item: T; index: number }[] = [];
  let seen = 0;
  for (const item of items) {
    const slot = seen < count ? seen : source.below(seen + 1);
    if (slot < count) slots[slot] = { item, index: seen };
    seen++;
  }
  checkEnough(count, seen);
  const picked = slots.sort((a, b) => a.index - b.index).map(({ item }) => item);
  shuffleWith(picked, source);
  return picked;
}

function checkEnough(count: number, length: number): void {
  if (count > length)
    throw new RangeError(`Cannot sample ${count} of ${length} items. Give a count of at most ${length}.`);
}

/** `count` of the items, without replacement and in random order. The input is left as it is. */
export function sample<T>(items: Iterable<T>, count: number, options?: ShuffleOptions): T[] {
  checkIterable("sample", items);
  checkWholeNumber("the count", count, 0, 2 ** 32 - 1);
  const source = sourceFrom(options);
  if (count === 0) return [];
  if (!isList(items)) return sampleStream(items, count, source);
  checkEnough(count, items.length);
  return sampleList(items as List<T>, count, source);
}
