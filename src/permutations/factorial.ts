/** from × (from + 1) × ... × to, by halves: large numbers multiply fastest when they are of like size. */
function product(from: number, to: number): bigint {
  if (from > to) return 1n;
  if (from === to) return BigInt(from);
  const middle: number = Math.floor((from + to) / 2);
  return product(from, middle) * product(middle + 1, to);
}

export function factorial(n: number): bigint {
  return product(2, n);
}
