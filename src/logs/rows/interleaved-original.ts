import { range, sum } from "../counting.js";
import type { Pool } from "./pool.js";
import type { Row } from "./row.js";

/** The logarithm of the odds against chance that are taken for proof: a million to one. */
const CONVINCING = 14;

function isSame(cells: string[], others: string[]): boolean {
  return cells.length === others.length && cells.every((cell, at) => cell === others[at]);
}

/** Picks out the unshuffled deck where a log prints it, without a label, beside each shuffle. */
export class InterleavedOriginal {
  readonly first: Row;
  private readonly comesFirst: boolean;
  private isDue: boolean;

  constructor(first: Row, comesFirst: boolean) {
    this.first = first;
    this.comesFirst = comesFirst;
    this.isDue = comesFirst;
  }

  startRun(): void {
    this.isDue = this.comesFirst;
  }

  /** Takes each row in turn. A shuffle that happens to leave the deck as it was is not due, and so is kept. */
  claims({ cells }: Row): boolean {
    const isOriginal = this.isDue && isSame(cells, this.first.cells);
    this.isDue = !isOriginal;
    return isOriginal;
  }
}

/**
 * Finds a row that is every second one, while those between vary: two orders in turn are a fault of the shuffle.
 * In `rows`, null marks the start of a run.
 */
export function findInterleavedOriginal(rows: (Row | null)[], { width, items }: Pool): InterleavedOriginal | null {
  if (width < items.length) return null;
  const turns: Row[][] = [[], []];
  let place = 0;
  for (const row of rows) {
    if (row) turns[place++ % 2].push(row);
    else place = 0;
  }
  if (turns[1].length < 2 || turns[1].length < 0.8 * turns[0].length - 1) return null;
  const areAlike = turns.map((some) => some.every(({ cells }) => isSame(cells, some[0].cells)));
  if (areAlike[0] === areAlike[1]) return null;
  const [originals, others] = areAlike[0] ? turns : turns.toReversed();
  // A shuffle that seldom does anything also fills every second row with one order.
  const changed = others.filter(({ cells }) => !isSame(cells, originals[0].cells)).length;
  const logOfOrders = sum(range(2, Math.min(width, 50) + 1).map(Math.log));
  const isProved = changed > others.length / 4 && (originals.length - 1) * logOfOrders > CONVINCING;
  return isProved ? new InterleavedOriginal(originals[0], areAlike[0]) : null;
}
