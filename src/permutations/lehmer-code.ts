import { UnusedValues } from "./unused-values.js";

function checkPermutation(permutation: ArrayLike<number>): void {
  if (typeof permutation !== "object" || !Number.isInteger(permutation?.length)) {
    throw new TypeError("A permutation must be an array or typed array of the numbers 0 to n - 1, such as [2, 0, 1].");
  }
  const n = permutation.length;
  const rule = `A permutation of length ${n} holds each whole number from 0 to ${n - 1} once`;
  const seen = new Uint8Array(n);
  for (let i = 0; i < n; i++) {
    const value = permutation[i];
    if (typeof value !== "number")
      throw new TypeError(`${rule}, but index ${i} holds a value of type ${typeof value}.`);
    if (!Number.isInteger(value) || value < 0 || value >= n)
      throw new RangeError(`${rule}, but index ${i} holds ${value}.`);
    if (seen[value]) throw new RangeError(`${rule}, but ${value} comes again at index ${i}.`);
    seen[value] = 1;
  }
}

/** For each place of a permutation of 0..n-1, how many later values are smaller: its rank's digits in base factorial. */
export function lehmerCode(permutation: ArrayLike<number>): number[] {
  checkPermutation(permutation);
  const unused = new UnusedValues(permutation.length);
  return Array.from(permutation, (value) => {
    unused.take(value);
    return unused.countBelow(value);
  });
}
