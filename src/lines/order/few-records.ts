import type { WordStream } from "../../random/word-stream.js";
import { MOST_WITHOUT_BUCKETS } from "../../shuffle/buckets.js";
import { fisherYates } from "../../shuffle/fisher-yates.js";
import type { Output } from "../io/output.js";
import { batchesOf, type Splitter, splitBatch } from "../records/batch.js";
import { type Chunk, copyBytes, createChunk } from "../storage/chunk.js";
import type { Region } from "../storage/region.js";
import type { Workspace } from "../storage/workspace.js";

/** Records that average this many bytes are as quick to fetch one by one, and a second copy of them would be large. */
const LONG_RECORD = 1024;

/** Copies records `order[from]` onwards for as long as they fit, and returns where it stopped. */
function gather(
  source: Chunk,
  bounds: Int32Array,
  order: Uint32Array,
  from: number,
  count: number,
  output: Output,
): number {
  const target: Chunk = output.chunk;
  const limit: number = output.at + output.room;
  let at: number = output.at;
  let i: number = from;
  for (; i < count; i++) {
    const start: number = bounds[order[i]];
    const end: number = bounds[order[i] + 1];
    if (at + end - start > limit) break;
    copyBytes(source, start, end, target, at);
    at += end - start;
  }
  output.at = at;
  return i;
}

/** Shuffles and writes up to MOST_WITHOUT_BUCKETS records, however long they are. */
export class FewRecords {
  private readonly workspace: Workspace;
  private readonly output: Output;
  private readonly order: Uint32Array = new Uint32Array(MOST_WITHOUT_BUCKETS);
  private copy: Chunk = createChunk(0);

  constructor(workspace: Workspace, output: Output) {
    this.workspace = workspace;
    this.output = output;
  }

  write(region: Region, count: number, splitter: Splitter, stream: WordStream): Promise<void> {
    for (let i = 0; i < count; i++) this.order[i] = i;
    fisherYates(this.order, count, stream);
    const copiesWhole: boolean = region.length <= Math.min(this.workspace.sizes.bucket, count * LONG_RECORD);
    return copiesWhole ? this.writeFromCopy(region, count, splitter) : this.writeOneByOne(region, count, splitter);
  }

  /** The copy is made in order, which brings the records into the cache before they are picked at random. */
  private async writeFromCopy(region: Region, count: number, splitter: Splitter): Promise<void> {
    const { order, output, workspace } = this;
    if (this.copy.capacity < region.length)
      this.copy = createChunk(Math.min(4 * region.length, workspace.sizes.bucket));
    region.read(0, region.length, this.copy, 0);
    const { bounds, ended } = splitBatch(splitter, this.copy, 0, region.length, workspace.bounds);
    checkCount(ended, count);
    for (let i = 0; i < count; i++) {
      i = gather(this.copy, bounds, order, i, count, output);
      if (i < count) await output.write(this.copy.bytes.subarray(bounds[order[i]], bounds[order[i] + 1]));
    }
  }

  private async writeOneByOne(region: Region, count: number, splitter: Splitter): Promise<void> {
    const offsets: number[] = [0];
    let position = 0;
    for await (const { bounds, pieces, ended } of batchesOf(region, splitter, this.workspace)) {
      for (let i = 1; i <= ended; i++) offsets.push(position + bounds[i]);
      position += bounds[pieces];
    }
    checkCount(offsets.length - 1, count);
    for (const record of this.order.subarray(0, count)) {
      const waiting: Promise<void> | undefined = this.output.copy(region, offsets[record], offsets[record + 1]);
      if (waiting) await waiting;
    }
  }
}

/** Better to stop than to write a file with records missing. */
function checkCount(found: number, stored: number): void {
  if (found !== stored)
    throw new Error(`${stored} records were stored, but ${found} came back. The disk may be failing.`);
}
