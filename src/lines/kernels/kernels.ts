import type { Chunk } from "../storage/chunk.js";

/** The memory that the kernels work in. Piece i of `source` runs from `bounds[i]` to `bounds[i + 1]`. */
export interface Areas {
  source: Chunk;
  target: Chunk;
  bounds: Int32Array;
  order: Uint32Array;
}

export interface Kernels {
  /** Writes the offset just past each terminator to `bounds`, from index 1, and returns how many there are. */
  split(start: number, end: number, terminator: number): number;
  /** Copies pieces `order[index]` to `order[count - 1]` to the start of `target`, for as long as they fit in `room`. */
  gather(index: number, count: number, room: number): [nextIndex: number, filled: number];
}
