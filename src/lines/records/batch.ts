import type { Stage } from "../kernels/stage.js";
import type { Chunk } from "../storage/chunk.js";
import type { Pile } from "../storage/pile.js";
import type { Region } from "../storage/region.js";
import type { Workspace } from "../storage/workspace.js";

/** Finds where records end in consecutive stretches of bytes. */
export interface Splitter {
  /** Writes the offset just past each record's ending to the stage's `bounds`, from index 1, and returns how many there are. */
  split(stage: Stage, start: number, end: number): number;
}

/**
 * A stretch of records on the stage, valid until the next one is split. Piece i runs from `bounds[i]` to `bounds[i + 1]`. A piece is
 * a whole record, except that the first may continue one and the last may be cut short: so a record can be any length.
 */
export interface Batch {
  chunk: Chunk;
  bounds: Int32Array;
  /** Where `bounds` begins among the stage's. */
  first: number;
  pieces: number;
  /** How many of the pieces end a record: all, or all but the last. */
  ended: number;
}

/** Records that each have an ending, and the way to find them again once they are stored. */
export interface Records {
  batches: AsyncIterable<Batch>;
  /** Ready once the first batch has come. */
  createSplitter(): Splitter;
  /** About how many bytes are coming; 0 if unknown. */
  expectedBytes: number;
}

export function splitBatch(splitter: Splitter, stage: Stage, start: number, end: number): Batch {
  const { source, bounds } = stage;
  bounds[0] = start;
  const ended = splitter.split(stage, start, end);
  bounds[ended + 1] = end;
  return { chunk: source, bounds, first: 0, pieces: bounds[ended] < end ? ended + 1 : ended, ended };
}

export const bytesOf = ({ chunk, bounds, pieces }: Batch): Buffer => chunk.bytes.subarray(bounds[0], bounds[pieces]);

/** `onRead` hears how far the reading has got. */
export async function* batchesOf(
  region: Region,
  splitter: Splitter,
  workspace: Workspace,
  onRead?: (position: number) => void,
): AsyncGenerator<Batch> {
  for (let position = 0; position < region.length; ) {
    workspace.signal?.throwIfAborted();
    const length = Math.min(workspace.sizes.batch, region.length - position);
    region.read(position, length, workspace.stage.source, 0);
    position += length;
    onRead?.(position);
    yield splitBatch(splitter, workspace.stage, 0, length);
  }
}

/** Reads a pile for the last time, freeing it along the way. */
export async function* drain(pile: Pile, splitter: Splitter, workspace: Workspace): AsyncGenerator<Batch> {
  const region = await pile.finish();
  yield* batchesOf(region, splitter, workspace, (position) => pile.releaseBefore(region, position));
  await pile.discard();
}
