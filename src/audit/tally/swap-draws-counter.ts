// Each order comes from exactly one list of Fisher-Yates swaps. Under a fair shuffle, however it was made, those
// recovered draws are uniform and independent.
import { isWhole, type Shape } from "../model/shape.js";
import { type AddBatch, type Counter, FULL_TABLE_UP_TO } from "./counter.js";

export type Direction = "down" | "up";

/**
 * Writes to draws[i] the partner, from 0 to i, that a downward loop chose at step i. It undoes the swaps from the
 * first made, which on the inverse is the same as striking the largest item out of its cycle. `row` and `places`,
 * an order and its inverse, are used up.
 */
export function recoverDraws(row: Int32Array, places: Int32Array, draws: Int32Array): void {
  for (let i = row.length - 1; i >= 0; i--) {
    const partner = row[i];
    const place = places[i];
    draws[i] = partner;
    row[place] = partner;
    places[partner] = place;
  }
}

/** For triples, each draw is reduced to which eighth of its range it fell in. */
export const DRAW_BINS: number = 8;
const TRIPLES = DRAW_BINS ** 3;

/** In fixed point, since three divisions a triple would cost more than recovering its draws. */
const binScale = (step: number): number => Math.floor((DRAW_BINS << 20) / (step + 1));

export const drawBin = (draw: number, step: number): number => (draw * binScale(step)) >> 20;

/** The first step of each triple. Triples do not overlap, and each draw has a choice in every bin. */
export const tripleStarts = (size: number): number[] =>
  Array.from({ length: Math.max(0, Math.floor((size - DRAW_BINS + 1) / 3)) }, (_, i) => size - 1 - 3 * i);

export interface SwapDraws {
  /** The sum of all draws, each scaled to mean 0 and variance 1. */
  trend: number;
  /** How many rows had each number of cycles: a step that swaps an item with itself closes one. */
  cycles: Float64Array;
  /** Counts of three successive draws' bins. */
  triples: Float64Array;
  /** Step i's counts start at i(i + 1)/2. Empty for large decks. */
  table: Float64Array;
}

export function readSwapDraws(cells: Float64Array, size: number): SwapDraws {
  const triplesAt = size + 2;
  return {
    trend: cells[0],
    cycles: cells.subarray(1, triplesAt),
    triples: cells.subarray(triplesAt, triplesAt + TRIPLES),
    table: cells.subarray(triplesAt + TRIPLES),
  };
}

/** An upward loop is a downward one seen in a mirror. */
export function loadRow(
  rows: Int32Array,
  start: number,
  direction: Direction,
  row: Int32Array,
  places: Int32Array,
): void {
  const last = row.length - 1;
  const isDown = direction === "down";
  for (let i = 0; i <= last; i++) {
    const item = isDown ? rows[start + i] : last - rows[start + last - i];
    row[i] = item;
    places[item] = i;
  }
}

function swapDrawsCounter(direction: Direction): Counter {
  return {
    name: `swapDraws-${direction}`,
    cells(shape: Shape): number {
      const { size } = shape;
      const table = size <= FULL_TABLE_UP_TO ? (size * (size + 1)) / 2 : 0;
      return isWhole(shape) ? size + 2 + TRIPLES + table : 0;
    },
    start({ size }: Shape): AddBatch {
      const [row, places, draws] = [0, 1, 2].map(() => new Int32Array(size));
      const totals = new Int32Array(size);
      const scales = totals.map((_, step) => binScale(step));
      const starts = Int32Array.from(tripleStarts(size));
      return ({ rows, count }, cells) => {
        const { cycles, triples, table } = readSwapDraws(cells, size);
        totals.fill(0);
        for (let start = 0; start < count * size; start += size) {
          loadRow(rows, start, direction, row, places);
          cycles[recoverAndCount(row, places, draws, totals, table)]++;
          addTriples(draws, starts, scales, triples);
        }
        for (let i = 1; i < size; i++) cells[0] += (totals[i] - (count * i) / 2) / Math.sqrt((i * (i + 2)) / 12);
      };
    },
  };
}

/** `recoverDraws`, with the counting done while each step waits on the one before. Returns the number of cycles. */
function recoverAndCount(
  row: Int32Array,
  places: Int32Array,
  draws: Int32Array,
  totals: Int32Array,
  table: Float64Array,
): number {
  const hasTable = table.length > 0;
  let cycles = row.length;
  for (let i = row.length - 1, stepStart = table.length | 0; i >= 0; i--) {
    const draw = row[i];
    const place = places[i];
    const total = totals[i];
    if (hasTable) {
      stepStart -= i + 1;
      table[stepStart + draw]++;
    }
    row[place] = draw;
    places[draw] = place;
    draws[i] = draw;
    totals[i] = total + draw;
    cycles -= (draw - i) >>> 31;
  }
  return cycles;
}

function addTriples(draws: Int32Array, starts: Int32Array, scales: Int32Array, triples: Float64Array): void {
  for (let triple = 0; triple < starts.length; triple++) {
    const i = starts[triple];
    const first = Math.imul(draws[i], scales[i]) >> 20;
    const second = Math.imul(draws[i - 1], scales[i - 1]) >> 20;
    const third = Math.imul(draws[i - 2], scales[i - 2]) >> 20;
    triples[(first * DRAW_BINS + second) * DRAW_BINS + third]++;
  }
}

export const swapDraws: Record<Direction, Counter> = { down: swapDrawsCounter("down"), up: swapDrawsCounter("up") };
