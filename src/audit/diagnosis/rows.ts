// Small questions about the rows that a tally kept.
import { sum, weightedSum } from "../../stats/count-law.js";
import { ROW_COUNTS } from "../checks/row-counts.js";
import type { Shape } from "../model/shape.js";
import { countRows } from "../tally/counter-set.js";
import { drawnNeighbours } from "../tally/draw-counters.js";
import { descents, fixedPoints, neighbours, risingSequences } from "../tally/row-counters.js";
import type { Tally } from "../tally/tally.js";

export const keptCount = ({ kept, shape }: Tally): number => kept.length / shape.width;

export function keptWhere(tally: Tally, isWanted: (row: number) => boolean): Int32Array {
  const { width } = tally.shape;
  const wanted = Array.from({ length: keptCount(tally) }, (_, row) => row).filter(isWanted);
  const rows = new Int32Array(wanted.length * width);
  wanted.forEach((row, at) => {
    rows.set(tally.kept.subarray(row * width, (row + 1) * width), at * width);
  });
  return rows;
}

/** Each kept row, read with the one before as its original order. */
export function relativeRows({ kept, shape: { size } }: Tally): Int32Array {
  const rows = new Int32Array(Math.max(0, kept.length - size));
  const places = new Int32Array(size);
  for (let start = 0; start < rows.length; start += size) {
    for (let place = 0; place < size; place++) places[kept[start + place]] = place;
    for (let place = 0; place < size; place++) rows[start + place] = places[kept[start + size + place]];
  }
  return rows;
}

/**
 * Whether the rows, each on its own, could pass for well shuffled: no count is off by half of its spread. This is no
 * test of fairness. It tells a fault in the seeding from one in the mixing.
 */
export function lookShuffled(shape: Shape, rows: Int32Array): boolean {
  const counts = countRows(shape, rows, [fixedPoints, descents, risingSequences, neighbours, drawnNeighbours]);
  return ROW_COUNTS.every((rowCount) => {
    const histogram = rowCount.histogram(counts);
    if (!histogram) return true;
    const { mean, variance } = rowCount.law(shape);
    const seen = weightedSum(histogram, (value) => value) / sum(histogram);
    return Math.abs(seen - mean) <= Math.sqrt(variance) * (0.5 + 4.5 / Math.sqrt(counts.samples));
  });
}
