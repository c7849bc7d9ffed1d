import type { Algorithm } from "../../src/algorithms/algorithm.js";

/** What a row of cards shows at one point of an upward swap loop. */
export interface Moment {
  phase: "start" | "pick" | "swap" | "end";
  /** Cards count from 1; positions from 0, as in the code beside them. */
  order: number[];
  /** Positions that the loop has passed. */
  placed: number;
  i: number;
  j: number;
}

/** Runs the real algorithm and watches its writes, two to a swap, so that the picture cannot drift from the code. */
function swapsOf(algorithm: Algorithm, size: number, random: () => number): [i: number, j: number][] {
  const written: number[] = [];
  const watched = new Proxy(new Array<number>(size), {
    set: (_, index) => written.push(Number(index)) > 0,
  });
  algorithm.shuffle(watched, random);
  return written.flatMap((i, at) => (at % 2 === 0 ? [[i, written[at + 1]]] : []));
}

export function momentsOf(algorithm: Algorithm, size: number, random: () => number): Moment[] {
  let order = Array.from({ length: size }, (_, index) => index + 1);
  const moments: Moment[] = [{ phase: "start", order, placed: 0, i: 0, j: 0 }];
  for (const [i, j] of swapsOf(algorithm, size, random)) {
    moments.push({ phase: "pick", order, placed: i, i, j });
    order = order.with(i, order[j]).with(j, order[i]);
    moments.push({ phase: "swap", order, placed: i + 1, i, j });
  }
  return [...moments, { phase: "end", order, placed: size, i: size - 1, j: size - 1 }];
}
