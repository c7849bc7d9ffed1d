import { secureStream } from "../../random/secure-stream.js";
import { isSeeded, seededStream } from "../../random/seeded-stream.js";
import type { WordStream } from "../../random/word-stream.js";
import { BUCKET_KEY_WORDS, BUCKETS, bucketKey, bucketOf } from "../../shuffle/bucket-format.js";
import { MOST_PIECES_IN_ORDER, type Stage } from "../kernels/stage.js";
import type { Batch } from "../records/batch.js";
import { Bins } from "../storage/bins.js";
import type { Workspace } from "../storage/workspace.js";

/** Some of a batch's pieces, from `first` on. The label of the i-th of them is number `skip + i`. */
interface Hand {
  first: number;
  pieces: number;
  skip: number;
}

/** Scratch, used between one `await` and the next. */
const labels = new Int32Array(MOST_PIECES_IN_ORDER / 4 + 1);

function measure(bounds: Int32Array, { first, pieces, skip }: Hand, lengths: Int32Array, counts: Int32Array): void {
  for (let i = 0; i < pieces; i++) {
    const bucket = bucketOf(labels, skip + i);
    lengths[bucket] += bounds[first + i + 1] - bounds[first + i];
    counts[bucket]++;
  }
}

/** A counting sort, which keeps each bucket's pieces in input order. */
function sortByLabel(order: Uint32Array, { first, pieces, skip }: Hand, counts: Int32Array): void {
  const next = new Int32Array(BUCKETS);
  for (let bucket = 1; bucket < BUCKETS; bucket++) next[bucket] = next[bucket - 1] + counts[bucket - 1];
  for (let i = 0; i < pieces; i++) order[next[bucketOf(labels, skip + i)]++] = first + i;
}

/** The seed format's bucket step, on records that arrive a batch at a time. */
export class Dealer {
  readonly bins: Bins;
  /** The whole records in each bucket. */
  readonly counts: number[] = new Array(BUCKETS).fill(0);
  private readonly stream: WordStream;
  private readonly keys: Int32Array | undefined;
  private readonly stage: Stage;
  private dealt: number = 0;
  private wordsRead: number = 0;
  private lastWord: number = 0;

  constructor(stream: WordStream, workspace: Workspace, expectedBytes: number) {
    this.stream = stream;
    // With no seed, every draw comes from the operating system, and no key narrows the orders that can occur.
    this.keys = isSeeded(stream) ? stream.fill(new Int32Array(BUCKET_KEY_WORDS)) : undefined;
    this.bins = new Bins(BUCKETS, workspace, expectedBytes);
    this.stage = workspace.stage;
  }

  async deal({ first, pieces, ended }: Batch): Promise<void> {
    for (let done = 0; done < pieces; done += MOST_PIECES_IN_ORDER) {
      const size = Math.min(pieces - done, MOST_PIECES_IN_ORDER);
      this.dealHand({ first: first + done, pieces: size, skip: this.dealt % 4 }, Math.min(ended - done, size));
      await this.bins.makeRoom();
    }
  }

  streamFor(bucket: number): WordStream {
    return this.keys ? seededStream(bucketKey(this.keys, bucket)) : secureStream;
  }

  private dealHand(hand: Hand, ended: number): void {
    const { stage } = this;
    this.readLabels(hand);
    const lengths = new Int32Array(BUCKETS);
    const counts = new Int32Array(BUCKETS);
    measure(stage.bounds, hand, lengths, counts);
    sortByLabel(stage.order, hand, counts);
    const [, filled] = stage.gather(0, hand.pieces, stage.target.capacity);
    this.bins.add(stage.target.bytes.subarray(0, filled), lengths);
    if (ended < hand.pieces) counts[bucketOf(labels, hand.skip + ended)]--;
    for (let bucket = 0; bucket < BUCKETS; bucket++) this.counts[bucket] += counts[bucket];
    this.dealt += ended;
  }

  /** The hand before may already have read the word that holds the first label. */
  private readLabels({ pieces, skip }: Hand): void {
    const words = Math.ceil((skip + pieces) / 4);
    const known = this.wordsRead - Math.floor(this.dealt / 4);
    labels[0] = this.lastWord;
    this.stream.fill(labels.subarray(known, words));
    this.wordsRead += words - known;
    this.lastWord = labels[words - 1];
  }
}
