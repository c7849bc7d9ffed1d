import { checkCount } from "./check-count.js";
import { factorial } from "./factorial.js";

const MOST_ITEMS = 2 ** 32;
const LARGEST_MULTIPLIED_OUT = 1000;

const POINT = 96n;
/** log2(e) × 2^96. */
const LOG2_E = 0x171547652b82fe1777d0ffda0n;

/** log2(n) × 2^96. Each squaring of the mantissa gives one more bit. */
function fixedLog2(n: number): bigint {
  let log = BigInt(n.toString(2).length - 1);
  let mantissa = (BigInt(n) << POINT) >> log;
  for (let bit = 0n; bit < POINT; bit++) {
    mantissa = (mantissa * mantissa) >> POINT;
    const carry = mantissa >> (POINT + 1n);
    mantissa >>= carry;
    log = 2n * log + carry;
  }
  return log;
}

/** Stirling's series. Its leading term is too large for a double to keep the fraction that decides the rounding. */
function bitsByStirling(n: number): number {
  const leading = BigInt(n) * (fixedLog2(n) - LOG2_E);
  const fraction = Number(BigInt.asUintN(Number(POINT), leading)) / 2 ** Number(POINT);
  const rest = Math.log2(2 * Math.PI * n) / 2 + Math.LOG2E * (1 / (12 * n) - 1 / (360 * n ** 3));
  return Number(leading >> POINT) + Math.ceil(fraction + rest);
}

/** The fewest random bits that can reach every order of n items: log2(n!), rounded up. */
export function bitsNeeded(n: number): number {
  checkCount("The number of items", n, MOST_ITEMS);
  if (n < 2) return 0;
  return n <= LARGEST_MULTIPLIED_OUT ? (factorial(n) - 1n).toString(2).length : bitsByStirling(n);
}
