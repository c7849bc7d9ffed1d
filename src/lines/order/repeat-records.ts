import type { WordStream } from "../../random/word-stream.js";
import { bytesOf, type Records } from "../records/batch.js";
import { createChunk } from "../storage/chunk.js";
import { Pile } from "../storage/pile.js";
import type { Workspace } from "../storage/workspace.js";
import { nothingToRepeat, type WriteRecords } from "./selection.js";

const OFFSET_BYTES = Float64Array.BYTES_PER_ELEMENT;
const OFFSETS_A_BLOCK = 65_536;

/** Draws with replacement, `count` times, which may be for ever. The records' offsets can go to disk as they can. */
export async function repeatRecords(
  records: Records,
  count: number,
  stream: WordStream,
  workspace: Workspace,
): Promise<WriteRecords> {
  const data = new Pile(workspace);
  const offsets = new Pile(workspace);
  const block = new Float64Array(OFFSETS_A_BLOCK);
  await offsets.append(Float64Array.of(0));
  for await (const batch of records.batches) {
    const { bounds, ended } = batch;
    for (let first = 0; first < ended; first += OFFSETS_A_BLOCK) {
      const length = Math.min(OFFSETS_A_BLOCK, ended - first);
      for (let i = 0; i < length; i++) block[i] = data.length + bounds[first + i + 1] - bounds[0];
      await offsets.append(block.subarray(0, length));
    }
    await data.append(bytesOf(batch));
  }
  const total = offsets.length / OFFSET_BYTES - 1;
  if (total === 0) throw nothingToRepeat();
  return async (output) => {
    const region = await data.finish();
    const index = await offsets.finish();
    const scratch = createChunk(2 * OFFSET_BYTES);
    const span = new Float64Array(scratch.bytes.buffer, 0, 2);
    for (let written = 0; written < count; written++) {
      index.read(stream.below(total) * OFFSET_BYTES, span.byteLength, scratch, 0);
      const waiting = output.copy(region, span[0], span[1]);
      if (waiting) await waiting;
    }
    return count;
  };
}
