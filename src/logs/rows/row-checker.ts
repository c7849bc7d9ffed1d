import { readToken, type Token } from "../items/token.js";
import { brief, briefList, counted, grouped, quoted } from "../phrases.js";
import { nameOf, type Pool } from "./pool.js";
import { RecentIndices } from "./recent-indices.js";
import { placeOf, type Row } from "./row.js";

/** Spellings remembered beyond one an item, so that a log of endless variants cannot fill memory. */
const SPARE_SPELLINGS = 10_000;
const UNKNOWN = -1;

function times(count: number): string {
  return ["never", "once", "twice"][count] ?? `${grouped(count)} times`;
}

/** Turns a row's cells into indices of the pool's items, and says what is wrong with a row that has none. */
export class RowChecker {
  readonly names: string[];
  /** How many of the items are different. */
  readonly different: number;
  private readonly pool: Pool;
  /** Each item's index, by its key and by the spellings met so far. */
  private readonly indices: Map<string, number> = new Map();
  private readonly recent: RecentIndices = new RecentIndices((cell) => this.indices.get(cell) ?? this.learn(cell));
  /** Copies of each item, kept at the index of its first. */
  private readonly copies: Int32Array;
  private readonly left: Int32Array;

  constructor(pool: Pool) {
    this.pool = pool;
    this.copies = new Int32Array(pool.items.length);
    this.names = pool.items.map((token, index) => {
      const key = pool.spelling.keyOf(token);
      const first = this.indices.get(key) ?? index;
      this.indices.set(key, first);
      this.copies[first]++;
      return nameOf(pool.items[first], pool.spelling);
    });
    this.different = this.indices.size;
    if (pool.withReplacement) this.copies.fill(pool.width);
    this.left = this.copies.slice();
  }

  /** Writes the row's indices from `offset` on. False if it is not a shuffle of, or a draw from, the pool. */
  encode(cells: string[], indices: Uint32Array, offset: number): boolean {
    if (cells.length !== this.pool.width) return false;
    const { left, recent } = this;
    let taken = 0;
    for (; taken < cells.length; taken++) {
      const index = recent.indexOf(cells[taken]);
      if (index === UNKNOWN || left[index] === 0) break;
      left[index]--;
      indices[offset + taken] = index;
    }
    for (let at = 0; at < taken; at++) left[indices[offset + at]]++;
    return taken === cells.length;
  }

  /** What is repeated, missing or foreign in a row that `encode` refused. */
  faultsOf({ cells, locations }: Row): string {
    const found: Map<number, number[]> = new Map();
    cells.forEach((cell, at) => {
      const index = this.learn(cell);
      if (!found.get(index)?.push(at)) found.set(index, [at]);
    });
    const where = (positions: number[]): string =>
      locations ? ` (${briefList(positions.map((at) => placeOf(locations[at])))})` : "";

    const faults: string[] = [];
    if (cells.length !== this.pool.width) {
      faults.push(`it has ${counted(cells.length, "item")} instead of ${grouped(this.pool.width)}`);
    }
    for (const at of found.get(UNKNOWN) ?? []) {
      const isBlank = readToken(cells[at]).kind === "blank";
      faults.push(`${isBlank ? "a cell is empty" : `${quoted(cells[at])} is not one of the items`}${where([at])}`);
    }
    for (const [index, positions] of found) {
      if (index === UNKNOWN || positions.length <= this.copies[index]) continue;
      const due = this.copies[index] > 1 ? ` instead of ${grouped(this.copies[index])}` : "";
      faults.push(
        `${brief(this.names[index])} is repeated, appearing ${times(positions.length)}${due}${where(positions)}`,
      );
    }
    const different = [...new Set(faults)];
    const shown =
      different.length > 5 ? [...different.slice(0, 4), `${grouped(different.length - 4)} more faults`] : different;
    const missing = this.names.filter((_, index) => (found.get(index)?.length ?? 0) < this.copies[index]);
    if (!this.pool.withReplacement && this.pool.width >= this.names.length && missing.length > 0) {
      shown.push(`${briefList(missing)} ${missing.length === 1 ? "is" : "are"} missing`);
    }
    return shown.join("; ");
  }

  /** Negative if the cell holds no item of the pool. */
  indexOf(cell: string): number {
    return this.recent.indexOf(cell);
  }

  accepts(cells: string[]): boolean {
    return this.encode(cells, new Uint32Array(cells.length), 0);
  }

  /** The cells that hold something, but no item of the pool. */
  foreignIn(cells: string[]): Token[] {
    return cells
      .filter((cell) => this.learn(cell) === UNKNOWN)
      .map(readToken)
      .filter(({ kind }) => kind !== "blank");
  }

  private learn(cell: string): number {
    const index = this.indices.get(this.pool.spelling.keyOf(readToken(cell)));
    if (index === undefined) return UNKNOWN;
    if (this.indices.size < 2 * this.names.length + SPARE_SPELLINGS) this.indices.set(cell, index);
    return index;
  }
}
