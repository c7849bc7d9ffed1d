import { range } from "../counting.js";

/** Fair rows would show both orders of a pair about this often, so that showing none is a one in 10^8 event. */
const EXPECTED_REVERSALS = 20;

function pairsAt(rows: readonly string[][], positions: number[]): Set<string> {
  return new Set(rows.flatMap((row) => positions.map((at) => `${row[at]}\n${row[at + 1]}`)));
}

/** Whether the items at these positions and the ones after them always follow one order, whichever that is. */
function keepsAnOrder(rows: readonly string[][], positions: number[]): boolean {
  const count = rows.length * positions.length;
  if (Math.min(count / 2, count ** 2 / (2 * rows[0].length ** 2)) < EXPECTED_REVERSALS) return false;
  const pairs = [...pairsAt(rows, positions)].map((pair) => pair.split("\n"));
  return haveOneOrder(pairs.filter(([first, second]) => first !== second));
}

/** Whether one order of the items agrees with all the pairs. */
function haveOneOrder(pairs: string[][]): boolean {
  for (let left = pairs; left.length > 0; ) {
    const seconds = new Set(left.map((pair) => pair[1]));
    const rest = left.filter(([first]) => seconds.has(first));
    if (rest.length === left.length) return false;
    left = rest;
  }
  return true;
}

/** The size of the hands, if each row is a deal whose hands were sorted one by one. */
export function sortedHandSize(rows: readonly string[][]): number | undefined {
  const width = rows[0].length;
  const neighbours = range(0, width - 1);
  // In a deck that is only cut between packets, the cards keep their neighbours as well as their order.
  if (pairsAt(rows, neighbours).size <= 2 * width) return undefined;
  const withinHands = (size: number): number[] => neighbours.filter((at) => (at + 1) % size !== 0);
  return range(3, Math.floor(width / 2) + 1).findLast(
    (size) => width % size === 0 && keepsAnOrder(rows, withinHands(size)),
  );
}
