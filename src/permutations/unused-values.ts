/** The values 0..n-1 that are not yet taken, in a Fenwick tree, so that each step costs log n and not n. */
export class UnusedValues {
  private readonly counts: Uint32Array;

  constructor(n: number) {
    this.counts = new Uint32Array(n + 1).map((_, node) => node & -node);
  }

  take(value: number): void {
    for (let node = value + 1; node < this.counts.length; node += node & -node) this.counts[node]--;
  }

  countBelow(value: number): number {
    let count = 0;
    for (let node = value; node > 0; node -= node & -node) count += this.counts[node];
    return count;
  }

  /** The unused value that has `index` unused values below it. */
  at(index: number): number {
    let value = 0;
    let left = index;
    for (let step = 1 << (31 - Math.clz32(this.counts.length)); step > 0; step >>= 1) {
      if (value + step < this.counts.length && this.counts[value + step] <= left) {
        value += step;
        left -= this.counts[value];
      }
    }
    return value;
  }
}
