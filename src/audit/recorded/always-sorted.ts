import type { Shape } from "../shape.js";
import { descents } from "../tally/row-counters.js";
import { cellsOf, type Tally } from "../tally/tally.js";

/** Each pair seen again would have come the other way round half of the time. */
const LEAST_AGREEMENTS = 30;

/** Whether the rows all follow one order of the items, such as by text ("10" before "2") or by rank and then suit. */
function followOneOrder(kept: Int32Array, { size, width }: Shape): boolean {
  const followers = new Map<number, Set<number>>();
  const waitingOn = new Int32Array(size);
  let agreements = 0;
  for (let i = 1; i < kept.length; i++) {
    if (i % width === 0 || kept[i] === kept[i - 1]) continue;
    const after: Set<number> = followers.get(kept[i - 1]) ?? new Set();
    if (followers.get(kept[i])?.has(kept[i - 1])) return false;
    if (after.has(kept[i])) agreements++;
    else waitingOn[kept[i]]++;
    followers.set(kept[i - 1], after.add(kept[i]));
  }
  // There is such an order if the items can be taken one by one, each after all that came before it in any row.
  const taken: number[] = [...waitingOn.keys()].filter((item: number): boolean => waitingOn[item] === 0);
  for (const item of taken) for (const next of followers.get(item) ?? []) if (--waitingOn[next] === 0) taken.push(next);
  return taken.length === size && agreements >= LEAST_AGREEMENTS;
}

/** The kept rows with each item as its first copy, since a sort cannot tell the copies apart. */
function asFirstCopies({ kept }: Tally, items: readonly string[]): Int32Array {
  const firsts = new Map<string, number>();
  for (let index = items.length - 1; index >= 0; index--) firsts.set(items[index], index);
  return kept.map((item: number): number => firsts.get(items[item]) as number);
}

/** Whether every draw was written down sorted, so that its order says nothing. */
export function isAlwaysSorted(tally: Tally, items: readonly string[]): boolean {
  const histogram = cellsOf(tally, descents) as Float64Array;
  const { samples, shape }: Tally = tally;
  if (histogram[0] === samples || histogram[shape.width - 1] === samples) return true;
  // The kept rows are only the first. If just those are in ascending order, the log is sorted in part.
  const isAscendingAtFirst = tally.kept.every(
    (item: number, i: number): boolean => i % shape.width === 0 || item > tally.kept[i - 1],
  );
  return !isAscendingAtFirst && followOneOrder(asFirstCopies(tally, items), shape);
}
