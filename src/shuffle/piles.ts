// Deals a list into 256 buckets within the list's own memory: a second copy of a long list would cost more, in page
// faults alone, than all the rest. Items collect in a small pile for each bucket. A full pile goes back as a block
// into the part of the list that has been read, so the blocks form a stack at the start of the list.
import type { WordStream } from "../random/word-stream.js";
import { BUCKETS, bucketOf, LABELS_A_BATCH, type OrderOf } from "./bucket-format.js";
import type { List } from "./list.js";
import { BLOCK, type MoveLoops, moveAnything, moveFractions, moveIntegers, moveTyped, PILE } from "./move-loops.js";

interface Block {
  start: number;
}

/** Piles by kind of list, kept because new memory is slow. Taken while in use, as a setter may start a shuffle. */
const spares = /* @__PURE__ */ new Map<unknown, List>();

function loopsFor(items: List): MoveLoops {
  if (!Array.isArray(items)) return moveTyped;
  const example = items.at(1);
  if (typeof example !== "number") return moveAnything;
  return (example | 0) === example ? moveIntegers : moveFractions;
}

const typeOf = (items: List): "Uint8Array" => (items as Uint8Array)[Symbol.toStringTag];

/** Room for 256 times `each` items, stored as `items` stores them, or else the engine would convert the caller's array. */
function listLike(items: List, each: number): List {
  if (!Array.isArray(items)) return new globalThis[typeOf(items)](BUCKETS * each);
  return ([] as unknown[]).concat(...Array(BUCKETS).fill(items.slice(0, each)));
}

/** Returns the size of each pile, and each bucket's blocks in order. */
function deal(items: List, stream: WordStream, piles: List, loops: MoveLoops, stack: Block[]): [Int32Array, Block[][]] {
  const sizes = new Int32Array(BUCKETS);
  const blocksOf = Array.from(sizes, (): Block[] => []);
  const labels = new Int32Array(LABELS_A_BATCH / 4);
  for (let first = 0; first < items.length; first += LABELS_A_BATCH) {
    const count = Math.min(items.length - first, LABELS_A_BATCH);
    stream.fill(labels.subarray(0, (count + 3) >> 2));
    let i = 0;
    while (i < (count & ~3)) {
      i = loops.deal.call(undefined, items, first, labels, i, count & ~3, piles, sizes);
      for (let last = i - 4; last < i; last++) {
        const bucket = bucketOf(labels, last);
        if (sizes[bucket] <= BLOCK) continue;
        const block = { start: stack.length * BLOCK };
        stack.push(block);
        blocksOf[bucket].push(block);
        sizes[bucket] -= BLOCK;
        loops.copy(piles, bucket * PILE, items, block.start, BLOCK);
        loops.copy(piles, bucket * PILE + BLOCK, piles, bucket * PILE, sizes[bucket]);
      }
    }
    for (; i < count; i++) {
      const bucket = bucketOf(labels, i);
      loops.copy(items, first + i, piles, bucket * PILE + sizes[bucket]++, 1);
    }
  }
  return [sizes, blocksOf];
}

/** Copies the blocks to the start of `whole`. The top of the stack fills each gap that they leave. */
function unstack(items: List, blocks: Block[], whole: List, loops: MoveLoops, stack: Block[]): void {
  blocks.forEach(({ start }, i) => {
    const top = stack[stack.length - 1];
    loops.copy(items, start, whole, i * BLOCK, BLOCK);
    loops.copy(items, top.start, items, start, BLOCK);
    top.start = start;
    stack[start / BLOCK] = top;
    stack.pop();
  });
}

/** The bucket step from its labels on, for any list. */
export function shuffleThroughPiles(items: List, keys: Int32Array, stream: WordStream, orderOf: OrderOf): void {
  const loops = loopsFor(items);
  // A read-only element must throw now, while nothing has moved.
  loops.copy(items, 0, items, 0, items.length);
  const kind = typeOf(items) ?? loops;
  const piles = spares.get(kind) ?? listLike(items, PILE);
  spares.delete(kind);
  const stack: Block[] = [];
  const [sizes, blocksOf] = deal(items, stream, piles, loops, stack);
  const whole = listLike(
    items,
    (Math.max(...blocksOf.map(({ length }) => length)) * BLOCK) / BUCKETS + Math.ceil(PILE / BUCKETS),
  );
  // From the last bucket, whose place is beyond the stack once its own blocks are out.
  for (let bucket = BUCKETS - 1, end = items.length; bucket >= 0; bucket--) {
    const stacked = blocksOf[bucket].length * BLOCK;
    const size = stacked + sizes[bucket];
    const order = orderOf(keys, bucket, size);
    end -= size;
    if (stacked === 0) loops.gather.call(undefined, piles, bucket * PILE, items, end, order, size);
    else {
      unstack(items, blocksOf[bucket], whole, loops, stack);
      loops.copy(piles, bucket * PILE, whole, stacked, sizes[bucket]);
      loops.gather.call(undefined, whole, 0, items, end, order, size);
    }
    // So that the caller's objects can be collected.
    if (loops === moveAnything) (piles as unknown[]).fill(0, bucket * PILE, bucket * PILE + Math.min(size, PILE));
  }
  spares.set(kind, piles);
}
