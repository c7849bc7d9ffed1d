// Histograms of one count made on each row. The comparisons are written as arithmetic on the sign bit: on shuffled
// data a branch would be mispredicted half of the time.
import { isWhole, type Shape } from "../model/shape.js";
import type { Counter } from "./counter.js";

type RowCount = (rows: Int32Array, start: number, width: number) => number;

export function countDescents(rows: Int32Array, start: number, width: number): number {
  let descents = 0;
  for (let i = start + 1; i < start + width; i++) descents += (rows[i] - rows[i - 1]) >>> 31;
  return descents;
}

export function countFixedPoints(rows: Int32Array, start: number, width: number): number {
  let fixed = 0;
  for (let i = 0; i < width; i++) fixed += ((rows[start + i] ^ i) - 1) >>> 31;
  return fixed;
}

/** Items directly followed by the next item of the original order. */
export function countNeighbours(rows: Int32Array, start: number, width: number): number {
  let neighbours = 0;
  for (let i = start + 1; i < start + width; i++) neighbours += ((rows[i] ^ (rows[i - 1] + 1)) - 1) >>> 31;
  return neighbours;
}

const countRisingSequences: RowCount = (places: Int32Array, start: number, width: number): number =>
  1 + countDescents(places, start, width);

function histogram(
  name: string,
  of: "rows" | "places",
  countIn: RowCount,
  applies: (shape: Shape) => boolean,
): Counter {
  return {
    name,
    cells: (shape) => (applies(shape) ? shape.width + 1 : 0),
    start:
      ({ width }) =>
      (batch, cells) => {
        const rows = batch[of];
        for (let start = 0; start < batch.count * width; start += width) cells[countIn(rows, start, width)]++;
      },
  };
}

export const descents: Counter = histogram("descents", "rows", countDescents, (shape) => !shape.unordered);
export const risingSequences: Counter = histogram("risingSequences", "places", countRisingSequences, isWhole);
export const fixedPoints: Counter = histogram("fixedPoints", "rows", countFixedPoints, isWhole);
export const neighbours: Counter = histogram("neighbours", "rows", countNeighbours, isWhole);

/** Spearman's correlation of item with place. */
export function rankCorrelationOf(rows: Int32Array, start: number, size: number): number {
  let products = 0;
  for (let i = 0; i < size; i++) products += rows[start + i] * (2 * i - size + 1);
  return (6 * products) / (size * (size * size - 1));
}

/** One cell: the sum of the rows' correlations. */
export const rankCorrelation: Counter = {
  name: "rankCorrelation",
  cells: (shape) => (isWhole(shape) ? 1 : 0),
  start:
    ({ size }) =>
    ({ rows, count }, cells) => {
      for (let start = 0; start < count * size; start += size) cells[0] += rankCorrelationOf(rows, start, size);
    },
};
