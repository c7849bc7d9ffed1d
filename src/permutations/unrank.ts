import { checkCount } from "./check-count.js";
import { UnusedValues } from "./unused-values.js";

/** Past this the work takes minutes and gigabytes, and n! soon outgrows the largest bigint. */
const MOST_ITEMS = 10_000_000;

/** A run of factorial digits, with the product of their bases. */
interface Bases {
  span: bigint;
  halves: [high: Bases, low: Bases] | null;
}

function basesOf(highest: number, lowest: number): Bases {
  if (highest === lowest) return { span: BigInt(highest), halves: null };
  const middle = (highest + lowest) >>> 1;
  const high = basesOf(highest, middle + 1);
  const low = basesOf(middle, lowest);
  return { span: high.span * low.span, halves: [high, low] };
}

/** Splits by halves: one digit at a time would take quadratic time. */
function split(value: bigint, { halves }: Bases, digits: number[]): number[] {
  if (halves === null) digits.push(Number(value));
  else {
    const [high, low] = halves;
    const quotient = value / low.span;
    split(quotient, high, digits);
    split(value - quotient * low.span, low, digits);
  }
  return digits;
}

/** The permutation of 0..n-1 that has this rank. The inverse of `rank`. */
export function unrank(n: number, rank: bigint | number): number[] {
  checkCount("The number of items", n, MOST_ITEMS);
  if (typeof rank !== "bigint" && typeof rank !== "number") {
    throw new TypeError(`A rank must be a bigint, such as 5n, not a value of type ${typeof rank}.`);
  }
  if (typeof rank === "number" && !Number.isSafeInteger(rank)) {
    throw new RangeError(`A rank must be a whole number, and a bigint from 2^53 up, not ${rank}.`);
  }
  const bases = basesOf(Math.max(n, 1), 1);
  if (rank < 0 || rank >= bases.span) {
    throw new RangeError(`A rank of ${n} items must be from 0 to ${n <= 20 ? bases.span - 1n : `${n}! - 1`}.`);
  }
  if (n === 0) return [];
  const unused = new UnusedValues(n);
  return split(BigInt(rank), bases, []).map((digit) => {
    const value = unused.at(digit);
    unused.take(value);
    return value;
  });
}
