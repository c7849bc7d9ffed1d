// Each order comes from exactly one list of Fisher-Yates swaps. Under a fair shuffle, however it was made, those
// recovered draws are uniform and independent.
import { isWhole, type Shape } from "../shape.js";
import { type AddBatch, type Batch, type Counter, FULL_TABLE_UP_TO } from "./counter.js";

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

export interface SwapDraws {
  /** The sum of all draws, each scaled to mean 0 and variance 1. */
  trend: number;
  /** How many rows had each number of cycles: a step that swaps an item with itself closes one. */
  cycles: Float64Array;
  /** Step i's counts start at i(i + 1)/2. Empty for large decks. */
  table: Float64Array;
}

export function readSwapDraws(cells: Float64Array, size: number): SwapDraws {
  return { trend: cells[0], cycles: cells.subarray(1, size + 2), table: cells.subarray(size + 2) };
}

function swapDrawsCounter(direction: Direction): Counter {
  return {
    name: `swapDraws-${direction}`,
    cells: (shape: Shape): number =>
      isWhole(shape) ? shape.size + 2 + (shape.size <= FULL_TABLE_UP_TO ? (shape.size * (shape.size + 1)) / 2 : 0) : 0,
    start({ size }: Shape): AddBatch {
      const [row, inverse, draws]: Int32Array[] = [0, 1, 2].map((): Int32Array => new Int32Array(size));
      const totals = new Float64Array(size);
      // An upward loop is a downward one seen in a mirror.
      const [origin, sign]: number[] = direction === "down" ? [0, 1] : [size - 1, -1];
      return ({ rows, count }: Batch, cells: Float64Array): void => {
        const { cycles, table }: SwapDraws = readSwapDraws(cells, size);
        totals.fill(0);
        for (let start = 0; start < count * size; start += size) {
          for (let i = 0; i < size; i++) {
            const item = origin + sign * rows[start + origin + sign * i];
            row[i] = item;
            inverse[item] = i;
          }
          recoverDraws(row, inverse, draws);
          cycles[table.length > 0 ? addToTable(draws, table, totals) : addToTotals(draws, totals)]++;
        }
        for (let i = 1; i < size; i++) cells[0] += (totals[i] - (count * i) / 2) / Math.sqrt((i * (i + 2)) / 12);
      };
    },
  };
}

function addToTable(draws: Int32Array, table: Float64Array, totals: Float64Array): number {
  for (let i = 0, stepStart = 0; i < draws.length; stepStart += ++i) table[stepStart + draws[i]]++;
  return addToTotals(draws, totals);
}

/** Returns the number of cycles. */
function addToTotals(draws: Int32Array, totals: Float64Array): number {
  let cycles = draws.length;
  for (let i = 0; i < draws.length; i++) {
    totals[i] += draws[i];
    cycles -= (draws[i] - i) >>> 31;
  }
  return cycles;
}

export const swapDraws: Record<Direction, Counter> = { down: swapDrawsCounter("down"), up: swapDrawsCounter("up") };
