import { secureStream } from "../../random/secure-stream.js";
import { isSeeded, seededStream } from "../../random/seeded-stream.js";
import type { WordStream } from "../../random/word-stream.js";
import { BUCKET_KEY_WORDS, BUCKETS, bucketKey, bucketOf } from "../../shuffle/buckets.js";
import type { Batch } from "../records/batch.js";
import { Bins, type Run } from "../storage/bins.js";
import { type Chunk, copyBytes } from "../storage/chunk.js";
import type { Workspace } from "../storage/workspace.js";

/** Piece i has label number `first + i`. */
function measure(
  { bounds, pieces }: Batch,
  labels: Int32Array,
  first: number,
  lengths: Int32Array,
  counts: Int32Array,
): void {
  for (let i = 0; i < pieces; i++) {
    const bucket: number = bucketOf(labels, first + i);
    lengths[bucket] += bounds[i + 1] - bounds[i];
    counts[bucket]++;
  }
}

function scatter(
  { chunk, bounds, pieces }: Batch,
  labels: Int32Array,
  first: number,
  target: Chunk,
  next: Int32Array,
): void {
  for (let i = 0; i < pieces; i++) {
    const bucket: number = bucketOf(labels, first + i);
    const start: number = bounds[i];
    const end: number = bounds[i + 1];
    const at: number = next[bucket];
    next[bucket] = at + end - start;
    copyBytes(chunk, start, end, target, at);
  }
}

/** The seed format's bucket step, on records that arrive a batch at a time. */
export class Dealer {
  readonly bins: Bins;
  /** The whole records in each bucket. */
  readonly counts: number[] = new Array(BUCKETS).fill(0);
  private readonly stream: WordStream;
  private readonly keys: Int32Array | undefined;
  private readonly labels: Int32Array;
  private dealt: number = 0;
  private wordsRead: number = 0;
  private lastWord: number = 0;

  constructor(stream: WordStream, workspace: Workspace, expectedBytes: number) {
    this.stream = stream;
    // With no seed, every draw comes from the operating system, and no key narrows the orders that can occur.
    this.keys = isSeeded(stream) ? stream.fill(new Int32Array(BUCKET_KEY_WORDS)) : undefined;
    this.bins = new Bins(BUCKETS, workspace, expectedBytes);
    this.labels = workspace.labels;
  }

  async deal(batch: Batch): Promise<void> {
    const first: number = this.readLabels(batch.pieces);
    const lengths: Int32Array = new Int32Array(BUCKETS);
    const counts: Int32Array = new Int32Array(BUCKETS);
    measure(batch, this.labels, first, lengths, counts);
    if (batch.ended < batch.pieces) counts[bucketOf(this.labels, first + batch.ended)]--;
    for (let bucket = 0; bucket < BUCKETS; bucket++) this.counts[bucket] += counts[bucket];
    const run: Run<Chunk> = this.bins.extend(Array.from(lengths));
    scatter(batch, this.labels, first, run.source, new Int32Array(run.starts));
    this.dealt += batch.ended;
    await this.bins.makeRoom();
  }

  streamFor(bucket: number): WordStream {
    return this.keys ? seededStream(bucketKey(this.keys, bucket)) : secureStream;
  }

  /** Returns the index in `labels` of the batch's first piece, whose word the batch before may already have read. */
  private readLabels(pieces: number): number {
    const first: number = this.dealt % 4;
    const words: number = Math.ceil((first + pieces) / 4);
    const known: number = this.wordsRead - Math.floor(this.dealt / 4);
    this.labels[0] = this.lastWord;
    this.stream.fill(this.labels.subarray(known, words));
    this.wordsRead += words - known;
    this.lastWord = this.labels[words - 1];
    return first;
  }
}
