import { type Chunk, copyBytes } from "./chunk.js";
import { TempFile } from "./temp-file.js";

export interface Extent {
  source: Chunk | TempFile;
  start: number;
  length: number;
}

/** Bytes that lie in many places, in memory or on disk, read as if they were in one. */
export class Region {
  readonly length: number = 0;
  private readonly extents: Extent[];
  /** Where each extent begins in the region. */
  private readonly positions: number[] = [];

  constructor(extents: Extent[]) {
    this.extents = extents;
    for (const { length } of extents) {
      this.positions.push(this.length);
      this.length += length;
    }
  }

  /** Like `copyBytes`, it may overshoot. */
  read(position: number, length: number, target: Chunk, at: number): void {
    for (let index = this.indexAt(position); length > 0; index++) {
      const extent = this.extents[index];
      const skipped = position - this.positions[index];
      const start = extent.start + skipped;
      const count = Math.min(length, extent.length - skipped);
      if (extent.source instanceof TempFile) extent.source.read(start, count, target.bytes, at);
      else copyBytes(extent.source, start, start + count, target, at);
      position += count;
      at += count;
      length -= count;
    }
  }

  /** What holds the byte at `position`. */
  sourceAt(position: number): Chunk | TempFile {
    return this.extents[this.indexAt(position)].source;
  }

  private indexAt(position: number): number {
    let low = 0;
    for (let high = this.positions.length; high - low > 1; ) {
      const middle = (low + high) >>> 1;
      if (this.positions[middle] <= position) low = middle;
      else high = middle;
    }
    return low;
  }
}
