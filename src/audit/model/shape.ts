import { logChoose, logFactorial } from "../../stats/log-gamma.js";

/** What one row is: `width` of the items 0..size-1. A whole shuffle has them all. */
export interface Shape {
  size: number;
  width: number;
  /** Only which items were drawn matters. Such rows are held in ascending order. */
  unordered: boolean;
}

export const wholeShape = (size: number): Shape => ({ size, width: size, unordered: false });

export const isWhole = ({ size, width, unordered }: Shape): boolean => size === width && !unordered;

/** The log of the number of different rows. */
export const logOutcomeCount = ({ size, width, unordered }: Shape): number =>
  logChoose(size, width) + (unordered ? 0 : logFactorial(width));

/** Exact up to about 1e12; Infinity past a double's range. */
export const outcomeCount = (shape: Shape): number => Math.round(Math.exp(logOutcomeCount(shape)));

function choose(n: number, k: number): number {
  if (k > n) return 0;
  let ways = 1;
  for (let i = 1; i <= Math.min(k, n - k); i++) ways = (ways * (n - i + 1)) / i;
  return ways;
}

/** The lexicographic rank of the row that starts at `start`, for shapes with few outcomes. */
export function outcomeIndex({ size, width, unordered }: Shape, rows: ArrayLike<number>, start: number): number {
  let index = unordered ? choose(size, width) - 1 : 0;
  for (let i = 0; i < width; i++) {
    if (unordered) index -= choose(size - 1 - rows[start + i], width - i);
    else index = index * (size - i) + lehmerDigit(rows, start, i);
  }
  return index;
}

/** How many of the items not yet seen are smaller than the one at `place`. */
export function lehmerDigit(rows: ArrayLike<number>, start: number, place: number): number {
  const item = rows[start + place];
  let digit = item;
  for (let i = 0; i < place; i++) digit -= (rows[start + i] - item) >>> 31;
  return digit;
}

/** The inverse of `outcomeIndex`. */
export function outcomeAt(shape: Shape, index: number): number[] {
  const { size, width, unordered } = shape;
  const row: number[] = [];
  let rest = index;
  for (let item = 0; row.length < width; item++) {
    if (row.includes(item)) continue;
    const toPlace = width - row.length - 1;
    const sharingStart = unordered
      ? choose(size - 1 - item, toPlace)
      : outcomeCount({ size: size - row.length - 1, width: toPlace, unordered });
    if (rest >= sharingStart) {
      rest -= sharingStart;
    } else {
      row.push(item);
      if (!unordered) item = -1;
    }
  }
  return row;
}

/** An outcome as people read it, counting from 1: "1 3 2". */
export const outcomeLabel = (shape: Shape, index: number): string =>
  outcomeAt(shape, index)
    .map((item) => item + 1)
    .join(" ");
