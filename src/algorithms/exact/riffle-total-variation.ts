import { checkRiffles } from "../riffle.js";
import { checkSize } from "./check-size.js";

export const LARGEST_RIFFLED_DECK: number = 100_000;
const NEGLIGIBLE = 1e-40;

/** At index r, the share of all orders that have r rising sequences: the Eulerian numbers over n!. */
function risingSequenceShares(size: number): Float64Array {
  const shares = new Float64Array(size + 1);
  shares[1] = 1;
  // Only a band some √n wide holds any weight, and following it alone makes the cost n^1.5.
  let low = 1;
  let high = 1;
  for (let n = 2; n <= size; n++) {
    for (let r = ++high; r >= low; r--) shares[r] = (r * shares[r] + (n - r + 1) * shares[r - 1]) / n;
    while (shares[low] < NEGLIGIBLE) shares[low++] = 0;
    while (shares[high] < NEGLIGIBLE) shares[high--] = 0;
  }
  return shares;
}

/** The log of an order's chance over 1/n!. With r rising sequences its chance is C(a + n - r, n) / a^n. */
function logOverFair(size: number, packets: number, r: number): number {
  if (r > packets) return Number.NEGATIVE_INFINITY;
  let log = 0;
  for (let k = 1 - r; k <= size - r; k++) log += Math.log1p(k / packets);
  return log;
}

/**
 * How far `times` riffles leave `size` cards from fair, from 0 to 1, by the formula of Bayer and Diaconis (1992).
 * For up to 100,000 cards.
 */
export function riffleTotalVariation(size: number, times: number): number {
  checkSize(size, LARGEST_RIFFLED_DECK);
  checkRiffles(times);
  // Summed over the orders that are too rare, whose ratios cannot overflow.
  const shortfall = risingSequenceShares(size).reduce(
    (sum, share, r) => (share === 0 ? sum : sum + share * Math.max(0, -Math.expm1(logOverFair(size, 2 ** times, r)))),
    0,
  );
  return Math.min(shortfall, 1);
}
