/** An exact, non-negative ratio in lowest terms. */
export interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

export const ZERO: Fraction = { top: 0n, bottom: 1n };
export const ONE: Fraction = { top: 1n, bottom: 1n };

export function fraction(top: bigint, bottom: bigint): Fraction {
  let [a, b] = [top, bottom];
  while (b !== 0n) [a, b] = [b, a % b];
  return { top: top / a, bottom: bottom / a };
}

export const add = (a: Fraction, b: Fraction): Fraction =>
  fraction(a.top * b.bottom + b.top * a.bottom, a.bottom * b.bottom);

export const multiply = (a: Fraction, b: Fraction): Fraction => fraction(a.top * b.top, a.bottom * b.bottom);

export const compare = (a: Fraction, b: Fraction): number => Math.sign(Number(a.top * b.bottom - b.top * a.bottom));

/** How far `a` exceeds `b`; zero if it does not. */
export const excess = (a: Fraction, b: Fraction): Fraction =>
  compare(a, b) > 0 ? fraction(a.top * b.bottom - b.top * a.bottom, a.bottom * b.bottom) : ZERO;

/** Scaled first, because either part alone may be too large for a double. */
export const toNumber = ({ top, bottom }: Fraction): number => Number((top << 256n) / bottom) / 2 ** 256;

export const formatFraction = ({ top, bottom }: Fraction): string => (bottom === 1n ? `${top}` : `${top}/${bottom}`);

/** Reads "5/27", "0" or "1". */
export function parseFraction(text: string): Fraction {
  const [top, bottom = "1"] = text.split("/");
  return fraction(BigInt(top), BigInt(bottom));
}
