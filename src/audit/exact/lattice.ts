// `floor(random() * M) % n` splits [0, 1) into M cells whose outcomes repeat. M may be in the billions, so the cells
// near each end, where any rejected values lie, are probed one by one, and the rest are counted from their period.
import type { Random } from "../../random/create-random.js";
import type { Runs } from "./draw-script.js";
import { fraction } from "./fraction.js";
import type { Partition } from "./partition.js";
import { narrow, type Probe, type Prober } from "./probe.js";

export interface Lattice {
  modulus: number;
  /** Cells are centred on the multiples of 1/M, as under Math.round. */
  isRounded: boolean;
}

const END_CELLS = 16;
const LONGEST_PERIOD = 16;
const SPOT_CHECKS = 16;
const MOST_CELLS = 2 ** 36;

/** The first value past `from` with another signature, found by steps that grow from `step`. */
function* nextCut(at: Prober, from: Probe, step: number): Runs<Probe | null> {
  let last = from;
  for (let reach = step; from.value + reach < 1; reach *= 1.5) {
    const next = yield* at(from.value + reach);
    if (next.signature !== from.signature) return (yield* narrow(at, last, next))[1];
    last = next;
  }
  return null;
}

export function* searchLattice(at: Prober): Runs<Lattice | null> {
  const first = yield* nextCut(at, yield* at(2 ** -50), 2 ** -50);
  const second = first && (yield* nextCut(at, first, first.value / END_CELLS / 2));
  if (!first || !second) return null;
  const modulus = Math.round(1 / (second.value - first.value));
  const isRounded = Math.abs(((first.value * modulus) % 1) - 0.5) < 0.25;
  return modulus > MOST_CELLS ? null : { modulus, isRounded };
}

export function* tryLattice(at: Prober, { modulus, isRounded }: Lattice, random: Random): Runs<Partition | null> {
  const shift = isRounded ? 0.5 : 0;
  const cells = isRounded ? modulus + 1 : modulus;
  const headEnd = Math.min(cells, END_CELLS + 2 * LONGEST_PERIOD);
  const tailStart = Math.max(headEnd, cells - END_CELLS);

  const insides: Probe[] = [];
  function* branchOf(cell: number): Runs<number> {
    const [low, high] = [Math.max(0, cell - shift), Math.min(modulus, cell + 1 - shift)];
    const inside = yield* at((low + 0.4 * (high - low)) / modulus);
    const known = insides.findIndex(({ signature }) => signature === inside.signature);
    return known >= 0 ? known : insides.push(inside) - 1;
  }
  const [head, tail]: number[][] = [[], []];
  for (let cell = 0; cell < headEnd; cell++) head.push(yield* branchOf(cell));
  for (let cell = tailStart; cell < cells; cell++) tail.push(yield* branchOf(cell));

  const repeatsEvery = (length: number): boolean =>
    head.every((branch, cell) => cell < END_CELLS + length || branch === head[cell - length]);
  let period = 1;
  while (!repeatsEvery(period)) if (++period > LONGEST_PERIOD) return null;
  const branchAt = (cell: number): number =>
    cell >= tailStart ? tail[cell - tailStart] : (head[cell] ?? head[END_CELLS + ((cell - END_CELLS) % period)]);
  const locate = (value: number): number => branchAt(Math.floor(value * modulus + shift));
  for (let check = 0; check < SPOT_CHECKS; check++) {
    const spot = yield* at(random());
    if (spot.signature !== insides[locate(spot.value)].signature) return null;
  }

  // Counted in half cells, since rounding leaves half a cell at each end.
  const halves = insides.map(() => 0);
  for (const branch of [...head, ...tail]) halves[branch] += 2;
  for (let cell = headEnd; cell < Math.min(tailStart, headEnd + period); cell++) {
    halves[branchAt(cell)] += 2 * Math.ceil((tailStart - cell) / period);
  }
  if (isRounded) for (const cell of [0, cells - 1]) halves[branchAt(cell)]--;
  const chances = halves.map((count) => fraction(BigInt(count), BigInt(2 * modulus)));
  return { split: { chances, locate }, insides };
}
