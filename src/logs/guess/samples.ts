import { range, sum } from "../counting.js";
import type { Entry } from "../formats/entry.js";

/** A sample has this many lines, in stretches from all over, unless that takes more characters than this; */
export const SAMPLE_LINES = 320;
const SAMPLE_CHARACTERS = 40_000;
const STRETCHES = 8;
/** and for items that run on, the first so many characters. */
const LEAD_CHARACTERS = 40_000;

export interface Samples {
  /** Stretches of lines from all over. */
  spread: Entry[][];
  /** The first lines of each run. */
  lead: Entry[][];
}

const lengthOf = ({ cells, lists = [] }: Entry): number =>
  sum(cells.map((cell, at) => cell.length + 1 + 3 * (lists[at]?.length ?? 0)));

export function samplesOf(runs: Entry[][]): Samples {
  const all = runs.length === 1 ? runs[0] : runs.flat();
  const length = sum(all.slice(0, 20).map(lengthOf)) / Math.min(20, all.length);
  const linesFor = (characters: number): number =>
    Math.max(length > characters ? 3 : 2 * STRETCHES, Math.floor(characters / length));
  const wanted = Math.min(SAMPLE_LINES, linesFor(SAMPLE_CHARACTERS));
  const stretch = Math.floor(wanted / STRETCHES);
  const startOf = (at: number): number => Math.floor((at * (all.length - stretch)) / (STRETCHES - 1));
  let room = linesFor(LEAD_CHARACTERS);
  const lead = runs.flatMap((run, at) => {
    room -= run.length;
    return at === 0 || room >= 0 ? [run.slice(0, room + run.length)] : [];
  });
  return {
    lead,
    spread:
      all.length <= wanted || stretch === 0
        ? [all.slice(0, wanted)]
        : range(0, STRETCHES).map((at) => all.slice(startOf(at), startOf(at) + stretch)),
  };
}
