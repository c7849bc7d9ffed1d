/** from × (from + 1) × ... × to, by halves: large numbers multiply fastest when they are of like size. */
function product(from: number, to: number): bigint {
  if (from > to) return 1n;
  if (from === to) return BigInt(from);
  const middle = Math.floor((from + to) / 2);
  return product(from, middle) * product(middle + 1, to);
}

export function factorial(n: number): bigint {
  return product(2, n);
}

/** log10(n!), for sizes whose factorial is too long to write out. */
export function log10Factorial(n: number): number {
  // 170! is the last that a double holds. Past it, Stirling's series is good to rounding error.
  if (n <= 170) return Math.log10(Number(factorial(n)));
  return (n * (Math.log(n) - 1) + Math.log(2 * Math.PI * n) / 2 + 1 / (12 * n) - 1 / (360 * n ** 3)) / Math.LN10;
}
