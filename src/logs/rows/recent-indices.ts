const SLOTS = 4_096;

/**
 * A cache in front of a Map from cells to indices. Cells are mostly the very same few strings, which one comparison
 * finds in a third of the time that a Map takes. A cell that shares its slot with another is simply looked up again.
 */
export class RecentIndices {
  private readonly cells: (string | null)[] = new Array(SLOTS).fill(null);
  private readonly indices: Int32Array = new Int32Array(SLOTS);
  private readonly lookUp: (cell: string) => number;

  constructor(lookUp: (cell: string) => number) {
    this.lookUp = lookUp;
  }

  indexOf(cell: string): number {
    const { length } = cell;
    const slot =
      length === 0 ? 0 : (cell.charCodeAt(0) * 97 + cell.charCodeAt(length - 1) + length * 1_021) & (SLOTS - 1);
    if (this.cells[slot] !== cell) {
      this.cells[slot] = cell;
      this.indices[slot] = this.lookUp(cell);
    }
    return this.indices[slot];
  }
}
