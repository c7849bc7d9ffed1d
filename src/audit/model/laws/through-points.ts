import type { Shape } from "../shape.js";
import type { Rows, RowTransform } from "./law.js";
import { SumTree } from "./sum-tree.js";

/**
 * Replaces each row by the order that its points choose: each point, from 0 to 1, picks among the items left. If
 * `writePoints` gives independent uniform points, that order is uniform.
 */
export function throughPoints(
  { size, width }: Shape,
  writePoints: (row: Rows, points: Float64Array) => void,
): RowTransform {
  const left = SumTree.ofOnes(size);
  const points = new Float64Array(width);
  return (rows, count) => {
    for (let start = 0; start < count * width; start += width) {
      const row = rows.subarray(start, start + width);
      writePoints(row, points);
      for (let place = 0; place < width; place++) {
        row[place] = left.at(points[place]);
        left.take(row[place]);
      }
      for (const item of row) left.putBack(item);
    }
  };
}
