import { lehmerCode } from "./lehmer-code.js";

interface Digits {
  value: bigint;
  /** The product of the digits' bases. */
  span: bigint;
}

/** Joins by halves: one digit at a time would take quadratic time. */
function join(code: number[], from: number, to: number): Digits {
  if (to - from === 1) return { value: BigInt(code[from]), span: BigInt(code.length - from) };
  const middle = (from + to) >>> 1;
  const high = join(code, from, middle);
  const low = join(code, middle, to);
  return { value: high.value * low.span + low.value, span: high.span * low.span };
}

/** The place of a permutation of 0..n-1 in lexicographic order, from 0 to n! - 1. */
export function rank(permutation: ArrayLike<number>): bigint {
  const code = lehmerCode(permutation);
  return code.length === 0 ? 0n : join(code, 0, code.length).value;
}
