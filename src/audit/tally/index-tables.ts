// The indices that each of the usual loops would have drawn, to give the rows. Each loop is a bijection between orders
// and lists of indices, so under a fair shuffle they are uniform and independent, whichever loop is assumed.
import { lehmerDigit } from "../model/shape.js";
import { readSwapDraws, recoverDraws, swapDraws } from "./swap-draws-counter.js";
import { cellsOf, type Tally } from "./tally.js";

/** The loops that are not tallied are read from this many items of the first rows: 1,260 shuffles of 52. */
const MOST_ITEMS_READ = 2 ** 16;

export interface IndexTable {
  /** Completes "read as". */
  loop: string;
  rows: number;
  /** The counts of the indices drawn among `choices` begin at `indexCell(choices)`. */
  counts: Float64Array;
}

export const indexCell = (choices: number): number => (choices * (choices - 1)) / 2;

function readKept({ kept, shape: { size } }: Tally): IndexTable[] {
  const rows = Math.floor(Math.min(kept.length, MOST_ITEMS_READ) / size);
  const [insideOut, pile] = [0, 1].map(() => new Float64Array(indexCell(size + 1)));
  const [row, places, draws] = [0, 1, 2].map(() => new Int32Array(size));
  for (let start = 0; start < rows * size; start += size) {
    for (let place = 0; place < size; place++) {
      row[place] = kept[start + place];
      places[row[place]] = place;
      pile[indexCell(size - place) + lehmerDigit(kept, start, place)]++;
    }
    // The same swaps in the opposite order give the inverse.
    recoverDraws(places, row, draws);
    for (let i = 0; i < size; i++) insideOut[indexCell(i + 1) + draws[i]]++;
  }
  return [
    { loop: "a loop from the top that swaps with earlier positions", rows, counts: insideOut },
    { loop: "picks from a pile", rows, counts: pile },
  ];
}

function readTallied(tally: Tally): IndexTable[] {
  const { size } = tally.shape;
  const [down, up] = [swapDraws.down, swapDraws.up].map((counter) =>
    readSwapDraws(cellsOf(tally, counter) as Float64Array, size).table.slice(),
  );
  // An upward loop is tallied in a mirror, and draws its offset from the other end.
  for (let choices = 2; choices <= size; choices++) up.subarray(indexCell(choices), indexCell(choices + 1)).reverse();
  return [
    { loop: "a loop from the bottom", rows: tally.samples, counts: down },
    { loop: "a loop from the top", rows: tally.samples, counts: up },
  ];
}

const known = new WeakMap<Tally, IndexTable[]>();

/** For whole shuffles that have full tables. */
export function indexTables(tally: Tally): IndexTable[] {
  const tables = known.get(tally) ?? [...readTallied(tally), ...readKept(tally)];
  known.set(tally, tables);
  return tables;
}
