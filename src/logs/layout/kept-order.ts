import { range } from "../counting.js";

/** Fair rows would show both orders of a pair about this often, so that showing none is a one in 10^8 event. */
const EXPECTED_REVERSALS = 20;

/** How many pairs of items stand side by side in both orders, at these positions and the ones after them. */
function reversals(rows: readonly string[][], positions: number[]): number {
  const pairs: Set<string> = new Set();
  let count: number = 0;
  for (const row of rows) {
    for (const at of positions) {
      if (row[at] !== row[at + 1] && pairs.has(`${row[at + 1]}\n${row[at]}`)) count++;
      pairs.add(`${row[at]}\n${row[at + 1]}`);
    }
  }
  return count;
}

/** Whether the rows keep to one order of the items, whichever that is, at these positions. */
export function keepsAnOrder(rows: readonly string[][], positions: number[]): boolean {
  const pairs: number = rows.length * positions.length;
  const items: number = new Set(rows.flat()).size;
  const expected: number = Math.min(pairs / 2, pairs ** 2 / (2 * items ** 2));
  return expected >= EXPECTED_REVERSALS && reversals(rows, positions) === 0;
}

/** The size of the hands, if each row is a deal whose hands were sorted one by one. */
export function sortedHandSize(rows: readonly string[][]): number | undefined {
  const width: number = rows[0].length;
  const neighbours: number[] = range(0, width - 1);
  // A deck that is only cut keeps its order everywhere.
  if (keepsAnOrder(rows, neighbours)) return undefined;
  return range(3, Math.floor(width / 2) + 1).findLast(
    (size: number): boolean =>
      width % size === 0 &&
      keepsAnOrder(
        rows,
        neighbours.filter((at: number): boolean => (at + 1) % size !== 0),
      ),
  );
}
