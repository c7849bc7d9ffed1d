import { type Fraction, fraction } from "./fraction.js";

/** Rounding in `i + random() * (n - i)` moves a cut by a few units in the last place. */
const TOLERANCE = 2 ** -49;

/** The first convergent of the continued fraction that is close enough, if its denominator is at most `most`. */
function simplest(value: number, most: number): Fraction | null {
  let [top, bottom, earlierTop, earlierBottom] = [0, 1, 1, 0];
  for (let rest = value; bottom <= most; ) {
    if (Math.abs(top / bottom - value) <= TOLERANCE) return { top: BigInt(top), bottom: BigInt(bottom) };
    const term = Math.floor(1 / rest);
    rest = 1 / rest - term;
    [top, bottom, earlierTop, earlierBottom] = [term * top + earlierTop, term * bottom + earlierBottom, top, bottom];
  }
  return null;
}

function over(value: number, bottom: number): Fraction | null {
  const top = Math.round(value * bottom);
  return Math.abs(top / bottom - value) <= TOLERANCE ? fraction(BigInt(top), BigInt(bottom)) : null;
}

/** The fraction that a cut in [0, 1] stands for. Null if it has none that a program would plausibly use. */
export const snap = (value: number): Fraction | null =>
  simplest(value, 2 ** 16) ?? over(value, 2 ** 32) ?? over(value, 1e9) ?? simplest(value, 2 ** 20);
