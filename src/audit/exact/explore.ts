import type { Random } from "../../random/create-random.js";
import { type DrawScript, type Runs, Unmodelled } from "./draw-script.js";
import { add, type Fraction, multiply, ONE, toNumber, ZERO } from "./fraction.js";
import { type Cuts, searchCuts, tryIntervals } from "./intervals.js";
import { type Lattice, searchLattice, tryLattice } from "./lattice.js";
import type { Partition, Split } from "./partition.js";
import { type Probe, type Prober, probe } from "./probe.js";

/** A point at which the subject draws. Paths that meet again share it, so nine million leaves may need few nodes. */
export interface Node {
  parent: Node | null;
  /** The value of the draw that leads here from the parent. */
  value: number;
  chance: Fraction;
  /** Null where the search stopped short. */
  choice: { split: Split; next: (Node | number)[] } | null;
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
/** Joining paths takes runs and trust, so small trees go without. */
const JOIN_FROM_WIDTH = 40;

function pathTo(node: Node): number[] {
  const path: number[] = [];
  for (let at = node; at.parent; at = at.parent) path.push(at.value);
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
  private cuts: Cuts | null = null;
  private lattice: Lattice | null = null;
  private readonly at: Prober = (value: number): Runs<Probe> => probe(this.script, value, this.care.branch);
  private readonly carefully: Prober = (value: number): Runs<Probe> => probe(this.script, value, this.care.node);
  private nextLevel: Node[] = [];
  private readonly joinable = new Map<string, Node>();

  constructor(
    private readonly script: DrawScript,
    private readonly random: Random,
    private readonly care: Care,
  ) {}

  /** Level by level, until the tree ends or `isSpent` says to stop. */
  *explore(isSpent: () => boolean): Runs<Tree> {
    const chanceOf = (nodes: Node[]): number => nodes.reduce((total, { chance }) => total + toNumber(chance), 0);
    let level = [this.root];
    let mayJoin = false;
    for (let depth = 0; depth < DEEPEST && level.length > 0 && !isSpent(); depth++) {
      if (depth > 12 && chanceOf(level) < NEGLIGIBLE) break;
      this.nextLevel = [];
      this.joinable.clear();
      this.cuts = null;
      this.lattice = null;
      mayJoin ||= level.length >= JOIN_FROM_WIDTH;
      let done = 0;
      while (done < level.length && !isSpent()) yield* this.expand(level[done++], mayJoin);
      level = level.slice(done).concat(this.nextLevel);
    }
    this.tree.unexplored = level.reduce((total, { chance }) => add(total, chance), ZERO);
    return this.tree;
  }

  private *expand(node: Node, mayJoin: boolean): Runs<void> {
    const { script, tree } = this;
    script.prefix = [...pathTo(node), 0];
    const { split, insides } = yield* this.partition();
    const next: (Node | number)[] = [];
    for (const [branch, inside] of insides.entries()) {
      const reached = multiply(node.chance, split.chances[branch]);
      if (inside.leaf === null) {
        const child = yield* this.childAt(node, inside, mayJoin);
        child.chance = add(child.chance, reached);
        next.push(child);
      } else {
        if (!tree.outcomes.has(inside.leaf)) tree.examples.set(inside.leaf, script.prefix.with(-1, inside.value));
        tree.outcomes.set(inside.leaf, add(tree.outcomes.get(inside.leaf) ?? ZERO, reached));
        next.push(inside.leaf);
      }
    }
    node.choice = { split, next };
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
    const brief = yield* this.at(value);
    return `${brief.signature} ${(yield* this.carefully(value)).signature}`;
  }

  /** The draws of one level mostly split alike, so what was found at its other nodes is tried before any search. */
  private *partition(): Runs<Partition> {
    const { at, carefully, random } = this;
    // A draw that seems not to matter may matter under other continuations, so it gets more of them.
    const byCuts = (cuts: Cuts): Runs<Partition | null> =>
      tryIntervals(cuts.edges.length > 1 ? at : carefully, carefully, cuts);
    let partition = this.lattice && (yield* tryLattice(at, this.lattice, random));
    partition ??= this.cuts && (yield* byCuts(this.cuts));
    if (partition) return partition;

    const cuts = yield* searchCuts(carefully, random);
    if (cuts) {
      this.cuts = this.cuts?.joinedWith(cuts) ?? cuts;
      partition = yield* byCuts(cuts);
    } else {
      this.lattice = yield* searchLattice(carefully);
      partition = this.lattice && (yield* tryLattice(carefully, this.lattice, random));
      this.tree.modulus ??= this.lattice?.modulus ?? null;
    }
    if (partition) return partition;
    throw new Unmodelled(
      "a draw does not split into simple intervals: it is compared with other draws, as random keys are, or it seeds a generator",
    );
  }
}

/** The outcome that the tree expects from these draws; null if they lead into an unexplored part. */
export function predict({ root }: Tree, draws: readonly number[]): number | null {
  let at: Node | number = root;
  for (let depth = 0; typeof at !== "number"; depth++) {
    if (!at.choice) return null;
    // The subject stopped drawing where the tree goes on: that matches no outcome.
    if (depth === draws.length) return Number.NaN;
    at = at.choice.next[at.choice.split.locate(draws[depth])];
  }
  return at;
}
