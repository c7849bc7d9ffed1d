/**
 * The weights of the items that are left. Each sum is made afresh from its two halves, never by subtraction, so that a
 * tiny weight survives the removal of a huge one.
 */
export class SumTree {
  private readonly sums: Float64Array;
  private readonly leaves: number;

  constructor(private readonly weights: ArrayLike<number>) {
    this.leaves = 2 ** Math.ceil(Math.log2(weights.length || 1));
    this.sums = new Float64Array(2 * this.leaves);
    this.sums.set(weights, this.leaves);
    for (let node = this.leaves - 1; node > 0; node--) this.sums[node] = this.sums[2 * node] + this.sums[2 * node + 1];
  }

  static ofOnes(size: number): SumTree {
    return new SumTree(new Float64Array(size).fill(1));
  }

  get total(): number {
    return this.sums[1];
  }

  take(item: number): void {
    this.set(item, 0);
  }

  putBack(item: number): void {
    this.set(item, this.weights[item]);
  }

  /** The weight that is left ahead of the item. */
  before(item: number): number {
    let sum = 0;
    for (let node = this.leaves + item; node > 1; node >>= 1) if (node & 1) sum += this.sums[node - 1];
    return sum;
  }

  /** The item whose slice of what is left holds the point, from 0 to 1. */
  at(point: number): number {
    const { sums, leaves } = this;
    let node = 1;
    for (let offset = point * sums[1]; node < leaves; ) {
      node *= 2;
      if (offset >= sums[node] && sums[node + 1] > 0) offset -= sums[node++];
    }
    return node - leaves;
  }

  private set(item: number, weight: number): void {
    const { sums } = this;
    sums[this.leaves + item] = weight;
    for (let node = (this.leaves + item) >> 1; node > 0; node >>= 1) sums[node] = sums[2 * node] + sums[2 * node + 1];
  }
}
