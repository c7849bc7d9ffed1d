import type { WordStream } from "../../random/word-stream.js";
import { MOST_WITHOUT_BUCKETS } from "../../shuffle/bucket-format.js";
import { batchesOf, bytesOf, drain, type Records } from "../records/batch.js";
import { Pile } from "../storage/pile.js";
import type { Workspace } from "../storage/workspace.js";
import { Dealer } from "./dealer.js";
import { type Writer, writeFewRecords } from "./few-records.js";
import type { WriteRecords } from "./selection.js";

async function writeBuckets(dealer: Dealer, writer: Writer): Promise<void> {
  const { splitter, workspace } = writer;
  await dealer.bins.finish();
  for (const [bucket, count] of dealer.counts.entries()) {
    const region = dealer.bins.region(bucket);
    const stream = dealer.streamFor(bucket);
    if (count <= MOST_WITHOUT_BUCKETS) await writeFewRecords(region, count, stream, writer);
    else {
      const inner = new Dealer(stream, workspace, region.length);
      for await (const batch of batchesOf(region, splitter, workspace)) await inner.deal(batch);
      await writeBuckets(inner, writer);
    }
  }
  await dealer.bins.discard();
}

/** The order of the library's `shuffle`. Records are held as they came until there prove to be enough for buckets. */
export async function shuffleRecords(
  records: Records,
  stream: WordStream,
  workspace: Workspace,
): Promise<WriteRecords> {
  const pile = new Pile(workspace);
  let dealer: Dealer | undefined;
  let count = 0;
  for await (const batch of records.batches) {
    count += batch.ended;
    await (dealer ? dealer.deal(batch) : pile.append(bytesOf(batch)));
    if (!dealer && count > MOST_WITHOUT_BUCKETS) {
      dealer = new Dealer(stream, workspace, records.expectedBytes);
      for await (const held of drain(pile, records.createSplitter(), workspace)) await dealer.deal(held);
    }
  }
  return async (output) => {
    const writer: Writer = { splitter: records.createSplitter(), workspace, output };
    if (dealer) await writeBuckets(dealer, writer);
    else await writeFewRecords(await pile.finish(), count, stream, writer);
    return count;
  };
}
