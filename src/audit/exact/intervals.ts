// A draw that is floored, rounded or compared splits [0, 1) into a few intervals.
import type { Random } from "../../random/create-random.js";
import type { Runs } from "./draw-script.js";
import { compare, excess, type Fraction, ONE, toNumber, ZERO } from "./fraction.js";
import type { Partition, Split } from "./partition.js";
import { narrow, type Probe, type Prober } from "./probe.js";
import { snap } from "./snap.js";

/** How far inside an interval its ends are probed: exactly on a cut, rounding can go either way. */
const MARGIN = 2 ** -44;
/** Not the middle, since 0.5 is itself a special value to `random() - 0.5`. */
const INSIDE = Math.SQRT2 - 1;
const MOST_CUTS = 40;
const PROBES_A_ROUND = 24;

/** A set of cuts, to be tried on one node after another. */
export class Cuts {
  /** Ascending from 0. */
  readonly edges: Fraction[] = [];
  readonly values: number[];
  /** By which of the cuts are real. A tree has a great many nodes, and few ways of cutting. */
  private readonly splits = new Map<number, Split>();

  constructor(edges: readonly Fraction[]) {
    for (const edge of [ZERO, ...edges].sort(compare)) {
      if (this.edges.length === 0 || compare(edge, this.edges[this.edges.length - 1]) > 0) this.edges.push(edge);
    }
    this.values = this.edges.map(toNumber);
  }

  /** With the other's cuts too; or with those alone, if together they would be too many. */
  joinedWith(other: Cuts): Cuts {
    const joined = new Cuts([...this.edges, ...other.edges]);
    return joined.edges.length <= MOST_CUTS ? joined : other;
  }

  splitAt(indices: number[]): Split {
    const key = indices.reduce((bits, index) => bits + 2 ** index, 0);
    const known = this.splits.get(key);
    if (known) return known;
    const starts = indices.map((index) => this.values[index]);
    const split: Split = {
      chances: indices.map((index, i) => excess(this.edges[indices[i + 1]] ?? ONE, this.edges[index])),
      locate: (value) => starts.findLastIndex((start) => start <= value),
    };
    this.splits.set(key, split);
    return split;
  }
}

/** Null unless each interval is the same at both ends. Neighbours are joined if they agree under `carefully` too. */
export function* tryIntervals(at: Prober, carefully: Prober, cuts: Cuts): Runs<Partition | null> {
  const insides: Probe[] = [];
  const realCuts: number[] = [];
  for (let i = 0; i < cuts.values.length; i++) {
    const [low, high] = [cuts.values[i], cuts.values[i + 1] ?? 1];
    const inside = yield* at(low + (high - low) * INSIDE);
    if ((yield* at(low + MARGIN)).signature !== inside.signature) return null;
    if ((yield* at(high - MARGIN)).signature !== inside.signature) return null;
    const before = insides.at(-1);
    const seemsSame = before?.signature === inside.signature;
    if (seemsSame && (yield* carefully(before.value)).signature === (yield* carefully(inside.value)).signature)
      continue;
    insides.push(inside);
    realCuts.push(i);
  }
  return { split: cuts.splitAt(realCuts), insides };
}

/** Adds a pair of probes around each change between neighbours. False if there are too many. */
function* pinDownCuts(at: Prober, probes: Probe[], cuts: Set<number>): Runs<boolean> {
  probes.sort((a, b) => a.value - b.value);
  for (let i = 1; i < probes.length && cuts.size <= MOST_CUTS; i++) {
    if (probes[i - 1].signature === probes[i].signature || cuts.has(probes[i].value)) continue;
    const [left, right] = yield* narrow(at, probes[i - 1], probes[i]);
    cuts.add(right.value);
    probes.splice(i, 0, left, right);
    i++;
  }
  return cuts.size <= MOST_CUTS;
}

/**
 * Equal ends do not make an interval constant, so probes fall at random, round after round, until one finds nothing
 * new. Null if the cuts are too many to list, or lie at no simple fractions.
 */
export function* searchCuts(at: Prober, random: Random): Runs<Cuts | null> {
  const probes = [yield* at(MARGIN), yield* at(1 - MARGIN)];
  const cuts = new Set<number>();
  for (let known = -1; known < cuts.size; ) {
    known = cuts.size;
    for (let i = 0; i < PROBES_A_ROUND; i++) probes.push(yield* at((i + random()) / PROBES_A_ROUND));
    if (!(yield* pinDownCuts(at, probes, cuts))) return null;
  }
  const edges = [...cuts].map(snap);
  return edges.every((edge) => edge !== null) ? new Cuts(edges) : null;
}
