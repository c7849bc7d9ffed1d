import type { Shape } from "../model/shape.js";
import { descents } from "../tally/row-counters.js";
import { cellsOf, type Tally } from "../tally/tally.js";

/** Each pair seen again would have come the other way round half of the time. */
const LEAST_AGREEMENTS = 30;
/** The most items that may tie under the sort, as a part of the pool: one suit of four. */
const LARGEST_TIE = 1 / 4;

/** For each item, how often each other came right after it. */
type Followers = Map<number, Map<number, number>>;

function followersIn(rows: Int32Array, width: number): Followers {
  const followers: Followers = new Map();
  for (let i = 1; i < rows.length; i++) {
    if (i % width === 0) continue;
    const after: Map<number, number> = followers.get(rows[i - 1]) ?? new Map();
    followers.set(rows[i - 1], after.set(rows[i], (after.get(rows[i]) ?? 0) + 1));
  }
  return followers;
}

/** The items not yet `seen` that can be reached from `start`, each after all that it leads to. */
function reach(start: number, followers: Followers, seen: Set<number>): number[] {
  const finished: number[] = [];
  const path: [item: number, next: Iterator<number>][] = [];
  const enter = (item: number): void => {
    if (seen.has(item)) return;
    seen.add(item);
    path.push([item, (followers.get(item) ?? new Map()).keys()]);
  };
  enter(start);
  for (let top = path.at(-1); top; top = path.at(-1)) {
    const step = top[1].next();
    if (!step.done) enter(step.value);
    else finished.push(top[0]);
    if (step.done) path.pop();
  }
  return finished;
}

/** Groups of items that come before each other both ways round: the strong components, by Kosaraju's two passes. */
function tiesIn(rows: Int32Array, width: number, followers: Followers): number[][] {
  const [seen, grouped]: Set<number>[] = [new Set(), new Set()];
  const finished = [...followers.keys()].flatMap((item) => reach(item, followers, seen));
  const leaders = followersIn(rows.toReversed(), width);
  return finished.reverse().map((item) => reach(item, leaders, grouped));
}

/** Whether the rows all follow one order of the items, such as by text ("10" before "2"), or by rank whatever the suit. */
function followOneOrder(rows: Int32Array, { size, width }: Shape): boolean {
  const followers = followersIn(rows, width);
  const tieOf = new Map<number, number[]>();
  for (const tie of tiesIn(rows, width, followers)) {
    if (tie.length > Math.max(1, LARGEST_TIE * size)) return false;
    for (const item of tie) tieOf.set(item, tie);
  }
  let agreements = 0;
  for (const [item, after] of followers) {
    for (const [next, times] of after) if (tieOf.get(item) !== tieOf.get(next)) agreements += times - 1;
  }
  return agreements >= LEAST_AGREEMENTS;
}

/** The kept rows with each item as its first copy, since a sort cannot tell the copies apart. */
function asFirstCopies({ kept }: Tally, items: readonly string[]): Int32Array {
  const firsts = new Map<string, number>();
  for (let index = items.length - 1; index >= 0; index--) firsts.set(items[index], index);
  return kept.map((item) => firsts.get(items[item]) as number);
}

/** Whether every draw was written down sorted, so that its order says nothing. */
export function isAlwaysSorted(tally: Tally, items: readonly string[]): boolean {
  const histogram = cellsOf(tally, descents) as Float64Array;
  const { samples, shape } = tally;
  if (histogram[0] === samples || histogram[shape.width - 1] === samples) return true;
  // The kept rows are only the first. If just those are in ascending order, the log is sorted in part.
  const isAscendingAtFirst = tally.kept.every((item, i) => i % shape.width === 0 || item > tally.kept[i - 1]);
  return !isAscendingAtFirst && followOneOrder(asFirstCopies(tally, items), shape);
}
