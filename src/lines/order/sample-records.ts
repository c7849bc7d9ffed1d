// The library's reservoir sample. The reservoir is a log, so that it can go to disk: each record that wins a slot is
// appended along with the slot's number, and those that have since lost theirs are swept out now and then.
import type { WordStream } from "../../random/word-stream.js";
import { type Batch, drain, type Records, type Splitter } from "../records/batch.js";
import { createChunk } from "../storage/chunk.js";
import { Pile } from "../storage/pile.js";
import type { Region } from "../storage/region.js";
import type { Workspace } from "../storage/workspace.js";

const DROPPED = -1;
const SLOT_BYTES = Float64Array.BYTES_PER_ELEMENT;
const SLOTS_A_BLOCK = 8192;

class Bits {
  private readonly words: Int32Array;

  constructor(count: number) {
    this.words = new Int32Array(Math.ceil(count / 32));
  }

  has(index: number): boolean {
    return ((this.words[Math.floor(index / 32)] >>> index) & 1) === 1;
  }

  add(index: number): void {
    this.words[Math.floor(index / 32)] |= 1 << index;
  }
}

/** Reads the slot of any entry, quickly if it is near the last one read. */
function slotReader(slots: Region): (entry: number) => number {
  const block = createChunk(SLOTS_A_BLOCK * SLOT_BYTES);
  const values = new Float64Array(block.bytes.buffer, 0, SLOTS_A_BLOCK);
  let first = Number.POSITIVE_INFINITY;
  return (entry) => {
    if (entry < first || entry >= first + SLOTS_A_BLOCK) {
      first = entry - (entry % SLOTS_A_BLOCK);
      slots.read(first * SLOT_BYTES, Math.min(block.capacity, slots.length - first * SLOT_BYTES), block, 0);
    }
    return values[entry - first];
  };
}

/** Decides on each record as it starts: its slot, or DROPPED. */
type Choose = () => number;

class Log {
  readonly records: Pile;
  entries: number = 0;
  private readonly slots: Pile;
  private readonly workspace: Workspace;
  private readonly newSlots: Float64Array = new Float64Array(SLOTS_A_BLOCK);
  private waiting: number = 0;
  /** While a record runs on into the next batch: whether it is being kept. */
  private keepsOpenRecord: boolean | undefined;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.records = new Pile(workspace);
    this.slots = new Pile(workspace);
  }

  /** Overwrites the batch, moving the records that it keeps to the front. */
  async add({ chunk, bounds, pieces, ended }: Batch, choose: Choose): Promise<void> {
    let keeps = this.keepsOpenRecord;
    let length = 0;
    let keptFrom = bounds[0];
    const closeUp = (until: number): void => {
      chunk.bytes.copyWithin(length, keptFrom, until);
      length += until - keptFrom;
    };
    for (let i = 0; i < pieces; i++) {
      if (i > 0 || keeps === undefined) {
        const slot = choose();
        keeps = slot !== DROPPED;
        if (keeps) this.newSlots[this.waiting++] = slot;
        if (this.waiting === SLOTS_A_BLOCK) await this.storeSlots();
      }
      if (keeps) continue;
      if (keptFrom < bounds[i]) closeUp(bounds[i]);
      keptFrom = bounds[i + 1];
    }
    closeUp(bounds[pieces]);
    this.keepsOpenRecord = ended < pieces ? keeps : undefined;
    await this.storeSlots();
    await this.records.append(chunk.bytes.subarray(0, length));
  }

  /** A new log with only the last entry for each slot. */
  async swept(slotCount: number, splitter: Splitter): Promise<Log> {
    const slotOf = slotReader(await this.slots.finish());
    const taken = new Bits(slotCount);
    const stays = new Bits(this.entries);
    for (let entry = this.entries - 1; entry >= 0; entry--) {
      const slot = slotOf(entry);
      if (!taken.has(slot)) stays.add(entry);
      taken.add(slot);
    }
    const log = new Log(this.workspace);
    let entry = -1;
    const choose: Choose = () => (stays.has(++entry) ? slotOf(entry) : DROPPED);
    for await (const batch of drain(this.records, splitter, this.workspace)) await log.add(batch, choose);
    log.keepsOpenRecord = this.keepsOpenRecord;
    await this.discardSlots();
    return log;
  }

  discardSlots(): Promise<void> {
    return this.slots.discard();
  }

  private async storeSlots(): Promise<void> {
    await this.slots.append(this.newSlots.subarray(0, this.waiting));
    this.entries += this.waiting;
    this.waiting = 0;
  }
}

/** `count` of the records, or all if there are fewer, in input order. */
export async function sampleRecords(
  records: Records,
  count: number,
  stream: WordStream,
  workspace: Workspace,
): Promise<Records> {
  let log = new Log(workspace);
  let seen = 0;
  const choose: Choose = () => {
    const slot = seen < count ? seen : stream.below(seen + 1);
    seen++;
    return slot < count ? slot : DROPPED;
  };
  for await (const batch of records.batches) {
    await log.add(batch, choose);
    if (log.entries >= 2 * count) log = await log.swept(count, records.createSplitter());
  }
  if (log.entries > count) log = await log.swept(count, records.createSplitter());
  await log.discardSlots();
  return {
    batches: drain(log.records, records.createSplitter(), workspace),
    createSplitter: () => records.createSplitter(),
    expectedBytes: log.records.length,
  };
}
