// A draw that is floored, rounded or compared splits [0, 1) into a few intervals.
import type { Random } from "../../random/create-random.js";
import { compare, excess, type Fraction, ONE, toNumber, ZERO } from "../fraction.js";
import type { Branch, Layout, Partition } from "./partition.js";
import { narrow, type Probe, type Prober } from "./probe.js";
import { snap } from "./snap.js";
import { type Runs, Unmodelled } from "./tape.js";

type Intervals = Extract<Layout, { kind: "intervals" }>;

/** How far inside an interval its ends are probed: exactly on a cut, rounding can go either way. */
const MARGIN: number = 2 ** -44;
/** Not the middle, since 0.5 is itself a special value to `random() - 0.5`. */
const INSIDE: number = Math.SQRT2 - 1;
const MOST_CUTS = 40;
const PROBES_A_ROUND = 24;

/** One function for each layout, since a tree has a great many nodes and few layouts. */
const locators = new WeakMap<Intervals, Partition["locate"]>();

function locatorOf(layout: Intervals): Partition["locate"] {
  const locate =
    locators.get(layout) ??
    ((value: number): number => layout.cuts.findLastIndex((cut: number): boolean => cut <= value));
  locators.set(layout, locate);
  return locate;
}

/** Null unless every interval is the same at both ends and differs from the one before. */
export function* tryIntervals(at: Prober, layout: Intervals): Runs<Partition | null> {
  const branches: Branch[] = [];
  for (let i = 0; i < layout.cuts.length; i++) {
    const [low, high]: number[] = [layout.cuts[i], layout.cuts[i + 1] ?? 1];
    const inside: Probe = yield* at(low + (high - low) * INSIDE);
    if (inside.signature === branches[i - 1]?.inside.signature) return null;
    if ((yield* at(low + MARGIN)).signature !== inside.signature) return null;
    if ((yield* at(high - MARGIN)).signature !== inside.signature) return null;
    branches.push({ chance: layout.chances[i], inside });
  }
  return { layout, branches, locate: locatorOf(layout) };
}

/** Adds a pair of probes around each change between neighbours. False if there are too many. */
function* pinDownCuts(at: Prober, probes: Probe[], cuts: Set<number>): Runs<boolean> {
  probes.sort((a: Probe, b: Probe): number => a.value - b.value);
  for (let i = 1; i < probes.length && cuts.size <= MOST_CUTS; i++) {
    if (probes[i - 1].signature === probes[i].signature || cuts.has(probes[i].value)) continue;
    const [left, right]: Probe[] = yield* narrow(at, probes[i - 1], probes[i]);
    cuts.add(right.value);
    probes.splice(i, 0, left, right);
    i++;
  }
  return cuts.size <= MOST_CUTS;
}

function layoutOf(cuts: Set<number>): Intervals {
  const edges: Fraction[] = [ZERO];
  for (const cut of [...cuts].sort((a: number, b: number): number => a - b)) {
    const edge = snap(cut);
    if (!edge)
      throw new Unmodelled(
        "it compares its draws with each other, as a sort by random keys does, or cuts them at no simple fraction",
      );
    if (compare(edge, edges[edges.length - 1]) > 0) edges.push(edge);
  }
  return {
    kind: "intervals",
    cuts: edges.map(toNumber),
    chances: edges.map((edge: Fraction, i: number): Fraction => excess(edges[i + 1] ?? ONE, edge)),
  };
}

/**
 * Equal ends do not make an interval constant, so probes fall at random, round after round, until one finds nothing
 * new. Null if the cuts are too many to list.
 */
export function* searchIntervals(at: Prober, random: Random): Runs<Partition | null> {
  const probes: Probe[] = [yield* at(MARGIN), yield* at(1 - MARGIN)];
  const cuts = new Set<number>();
  for (let known = -1; known < cuts.size; ) {
    known = cuts.size;
    for (let i = 0; i < PROBES_A_ROUND; i++) probes.push(yield* at((i + random()) / PROBES_A_ROUND));
    if (!(yield* pinDownCuts(at, probes, cuts))) return null;
  }
  return yield* tryIntervals(at, layoutOf(cuts));
}
