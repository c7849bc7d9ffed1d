export function countEach<Value>(values: Iterable<Value>): Map<Value, number> {
  const counts: Map<Value, number> = new Map();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** The earliest wins a tie. Undefined if there is nothing to choose from. */
export function highest<Value>(values: Iterable<Value>, scoreOf: (value: Value) => number): Value | undefined {
  let best: Value | undefined;
  let bestScore = Number.NEGATIVE_INFINITY;
  for (const value of values) {
    const score = scoreOf(value);
    if (score > bestScore) [best, bestScore] = [value, score];
  }
  return best;
}

/** The most frequent of one or more values, and its count. */
export function commonest<Value>(values: Iterable<Value>): [value: Value, count: number] {
  return highest(countEach(values), ([, count]) => count) as [Value, number];
}

/** The part of the values that pass, from 0 to 1; 0 of none. */
export function share<Value>(values: readonly Value[], passes: (value: Value, index: number) => boolean): number {
  return values.filter(passes).length / Math.max(1, values.length);
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** From `start` up to, but without, `end`. */
export function range(start: number, end: number): number[] {
  return Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);
}

export function ascending(values: Iterable<number>): number[] {
  return Array.from(Float64Array.from(values).sort());
}

export function isDistinct(values: readonly unknown[]): boolean {
  return new Set(values).size === values.length;
}

/** Whether the values, in some order, count up by one. */
export function isUnbrokenRun(values: Iterable<number>): boolean {
  return ascending(values).every((value, at, sorted) => value === sorted[0] + at);
}

/** A 32-bit hash (FNV-1a, then mixed). Sums of these compare collections whatever their order. */
export function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}
