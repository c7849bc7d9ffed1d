// Up to MOST_WITHOUT_BUCKETS records, however long they are: a small file, or one bucket of a large one.
import type { WordStream } from "../../random/word-stream.js";
import { fisherYates } from "../../shuffle/fisher-yates.js";
import type { Output } from "../io/output.js";
import { batchesOf, type Splitter, splitBatch } from "../records/batch.js";
import type { Region } from "../storage/region.js";
import type { Workspace } from "../storage/workspace.js";

/** Records that average this many bytes are as quick to fetch one by one, and a second copy of them would be large. */
const LONG_RECORD = 1024;
/** Little enough to be still in the cache when it is passed on. */
const GATHERED_BYTES = 2 ** 17;

export interface Writer {
  splitter: Splitter;
  workspace: Workspace;
  output: Output;
}

/** Better to stop than to write a file with records missing. */
function checkCount(found: number, stored: number): void {
  if (found !== stored)
    throw new Error(`${stored} records were stored, but ${found} came back. The disk may be failing.`);
}

/** The copy is made in order, which brings the records into the cache before they are picked at random. */
async function writeFromCopy(region: Region, count: number, { splitter, workspace, output }: Writer): Promise<void> {
  const { stage } = workspace;
  const { source, target, bounds, order } = stage;
  region.read(0, region.length, source, 0);
  checkCount(splitBatch(splitter, stage, 0, region.length).ended, count);
  for (let i = 0; i < count; ) {
    const [next, filled] = stage.gather(i, count, Math.min(GATHERED_BYTES, target.capacity));
    const fitted = next > i;
    await output.write(
      fitted ? target.bytes.subarray(0, filled) : source.bytes.subarray(bounds[order[i]], bounds[order[i] + 1]),
    );
    i = fitted ? next : i + 1;
  }
}

async function writeOneByOne(region: Region, count: number, { splitter, workspace, output }: Writer): Promise<void> {
  const offsets = [0];
  let position = 0;
  for await (const { bounds, pieces, ended } of batchesOf(region, splitter, workspace)) {
    for (let i = 1; i <= ended; i++) offsets.push(position + bounds[i]);
    position += bounds[pieces];
  }
  checkCount(offsets.length - 1, count);
  for (const record of workspace.stage.order.subarray(0, count)) {
    const waiting = output.copy(region, offsets[record], offsets[record + 1]);
    if (waiting) await waiting;
  }
}

export function writeFewRecords(region: Region, count: number, stream: WordStream, writer: Writer): Promise<void> {
  const { stage, sizes } = writer.workspace;
  const { order } = stage;
  for (let i = 0; i < count; i++) order[i] = i;
  fisherYates(order, count, stream);
  const copiesWhole = region.length <= Math.min(sizes.bucket, count * LONG_RECORD);
  return (copiesWhole ? writeFromCopy : writeOneByOne)(region, count, writer);
}
