import type { Random } from "../../random/create-random.js";
import { add, type Fraction, multiply, ONE, toNumber, ZERO } from "../fraction.js";
import { searchIntervals, tryIntervals } from "./intervals.js";
import { searchLattice, tryLattice } from "./lattice.js";
import type { Branch, Layout, Partition } from "./partition.js";
import { type Probe, type Prober, probe } from "./probe.js";
import { type Runs, type Tape, Unmodelled } from "./tape.js";

/** A point at which the subject draws. Paths that meet again share it, so nine million leaves may need few nodes. */
export interface Node {
  parent: Node | null;
  /** The value of the draw that leads here from the parent. */
  value: number;
  chance: Fraction;
  /** Null where the search stopped short. */
  choice: { chances: Fraction[]; locate(value: number): number; next: (Node | number)[] } | null;
}

export interface Tree {
  root: Node;
  /** Each outcome's chance, over the explored part. */
  outcomes: Map<number, Fraction>;
  unexplored: Fraction;
  /** How many values the draws were reduced from, if they repeat as under a modulo. */
  modulus: number | null;
  /** For each outcome, one list of draws that gives it. */
  examples: Map<number, number[]>;
}

/** Under how many continuations two values must agree to share a branch, and two paths to share a node. */
export interface Care {
  branch: number;
  node: number;
}

/** A loop that draws until it is satisfied has no last level. Stop once this little chance is left. */
const NEGLIGIBLE = 1e-7;
const DEEPEST = 400;
/** Joining paths takes runs and trust, so narrow levels go without. */
const JOIN_FROM_WIDTH = 40;
const REMEMBERED_LAYOUTS = 3;

function pathTo(node: Node): number[] {
  const path: number[] = [];
  for (let at: Node = node; at.parent; at = at.parent) path.push(at.value);
  return path.reverse();
}

export class Explorer {
  private readonly root: Node = { parent: null, value: 0, chance: ONE, choice: null };
  private readonly tree: Tree = {
    root: this.root,
    outcomes: new Map(),
    unexplored: ZERO,
    modulus: null,
    examples: new Map(),
  };
  private layouts: Layout[] = [];
  private nextLevel: Node[] = [];
  private readonly joinable = new Map<string, Node>();

  constructor(
    private readonly tape: Tape,
    private readonly random: Random,
    private readonly care: Care,
  ) {}

  /** Level by level, until the tree ends or `isSpent` says to stop. */
  *explore(isSpent: () => boolean): Runs<Tree> {
    const chanceOf = (nodes: Node[]): number =>
      nodes.reduce((total: number, { chance }: Node): number => total + toNumber(chance), 0);
    let level: Node[] = [this.root];
    for (let depth = 0; depth < DEEPEST && level.length > 0 && !isSpent(); depth++) {
      if (depth > 12 && chanceOf(level) < NEGLIGIBLE) break;
      this.nextLevel = [];
      this.joinable.clear();
      // The draws of one level mostly share a layout, and those of the next need not: a stale one could hide a cut.
      this.layouts = [];
      let done = 0;
      while (done < level.length && !isSpent()) yield* this.expand(level[done++], level.length >= JOIN_FROM_WIDTH);
      level = level.slice(done).concat(this.nextLevel);
    }
    this.tree.unexplored = level.reduce((total: Fraction, { chance }: Node): Fraction => add(total, chance), ZERO);
    return this.tree;
  }

  private *expand(node: Node, mayJoin: boolean): Runs<void> {
    const { tape, tree }: Explorer = this;
    tape.prefix = [...pathTo(node), 0];
    const { layout, branches, locate }: Partition = yield* this.partition();
    if (layout.kind === "lattice") tree.modulus ??= layout.modulus;
    const next: (Node | number)[] = [];
    for (const { chance, inside } of branches) {
      const reached: Fraction = multiply(node.chance, chance);
      if (inside.leaf === null) {
        const child: Node = yield* this.childAt(node, inside, mayJoin);
        child.chance = add(child.chance, reached);
        next.push(child);
      } else {
        if (!tree.outcomes.has(inside.leaf)) tree.examples.set(inside.leaf, tape.prefix.with(-1, inside.value));
        tree.outcomes.set(inside.leaf, add(tree.outcomes.get(inside.leaf) ?? ZERO, reached));
        next.push(inside.leaf);
      }
    }
    node.choice = {
      chances: layout.kind === "intervals" ? layout.chances : branches.map(({ chance }: Branch): Fraction => chance),
      locate,
      next,
    };
  }

  private *childAt(parent: Node, inside: Probe, mayJoin: boolean): Runs<Node> {
    const key = mayJoin ? yield* this.behaviourAfter(inside.value) : null;
    const known = key === null ? undefined : this.joinable.get(key);
    if (known) return known;
    const child: Node = { parent, value: inside.value, chance: ZERO, choice: null };
    if (key !== null) this.joinable.set(key, child);
    this.nextLevel.push(child);
    return child;
  }

  /** Two signatures, of 32 bits each: among a hundred thousand nodes, one alone would collide. */
  private *behaviourAfter(value: number): Runs<string> {
    const brief: Probe = yield* probe(this.tape, value, this.care.branch);
    return `${brief.signature} ${(yield* probe(this.tape, value, this.care.node)).signature}`;
  }

  private *partition(): Runs<Partition> {
    const { tape, random, care }: Explorer = this;
    const under =
      (continuations: number): Prober =>
      (value: number): Runs<Probe> =>
        probe(tape, value, continuations);
    for (const layout of this.layouts) {
      // A draw that seems not to matter may matter under other continuations, so it gets more of them.
      const at: Prober = under(layout.kind === "intervals" && layout.cuts.length === 1 ? care.node : care.branch);
      const partition = yield* layout.kind === "intervals" ? tryIntervals(at, layout) : tryLattice(at, layout, random);
      if (partition) return partition;
    }
    const found =
      (yield* searchIntervals(under(care.node), random)) ?? (yield* searchLattice(under(care.node), random));
    if (!found)
      throw new Unmodelled("its result depends on the fine digits of a draw, as when one seeds another generator");
    this.layouts = [found.layout, ...this.layouts].slice(0, REMEMBERED_LAYOUTS).sort(finestFirst);
    return found;
  }
}

const fineness = (layout: Layout): number => (layout.kind === "intervals" ? layout.cuts.length : layout.modulus);

const finestFirst = (a: Layout, b: Layout): number => fineness(b) - fineness(a);

/** The outcome that the tree expects from these draws; null if they lead into an unexplored part. */
export function predict({ root }: Tree, draws: readonly number[]): number | null {
  let at: Node | number = root;
  for (let depth = 0; typeof at !== "number"; depth++) {
    if (!at.choice) return null;
    // The subject stopped drawing where the tree goes on: that matches no outcome.
    if (depth === draws.length) return Number.NaN;
    at = at.choice.next[at.choice.locate(draws[depth])];
  }
  return at;
}
