import { BUCKETS, MOST_WITHOUT_BUCKETS } from "../../shuffle/buckets.js";
import { type Chunk, createChunk, OVERSHOOT } from "./chunk.js";
import { TempFile } from "./temp-file.js";

const MIB: number = 2 ** 20;

/** None of these changes the order. */
export interface Sizes {
  /** Bytes read at a time; more than a byte-order mark, and a multiple of 4 so that no wide character is cut. */
  batch: number;
  /** The most bytes of records kept in memory. */
  held: number;
  /** The largest bucket that is copied whole to be shuffled. */
  bucket: number;
}

export function sizesFor(memory: number): Sizes {
  const share: number = Math.min(Math.floor(memory / 4), 64 * MIB);
  return { batch: 4 * MIB, held: memory - share, bucket: Math.max(share, 8 * MIB) };
}

/** One run's memory and temporary files. Buffers are reused, since a dropped one lingers until the collector runs. */
export class Workspace {
  readonly sizes: Sizes;
  readonly signal: AbortSignal | undefined;
  /** The bounds of the latest batch's records. Only the pages that get used take memory. */
  readonly bounds: Int32Array;
  /** Their buckets, four to a word. */
  readonly labels: Int32Array;
  /** Bytes of records now in memory. */
  held: number = 0;
  readonly tempDir: string;
  private readonly spareChunks: Chunk[] = [];
  private readonly tempFiles: TempFile[] = [];

  constructor(sizes: Sizes, tempDir: string, signal: AbortSignal | undefined) {
    this.sizes = sizes;
    this.tempDir = tempDir;
    this.signal = signal;
    this.bounds = new Int32Array(Math.max(sizes.batch, MOST_WITHOUT_BUCKETS) + 3);
    this.labels = new Int32Array(sizes.batch / 4 + 2);
  }

  /** A chunk that fits a batch, with a gap after each bucket's part of it. */
  takeChunk(): Chunk {
    return this.spareChunks.pop() ?? this.newChunk();
  }

  /**
   * Leaves the last spare chunk for `takeChunk`. The first write to new memory is slow, and this way a read does it,
   * on another core.
   */
  takeChunkToReadInto(): Chunk {
    return this.spareChunks.length > 1 ? this.takeChunk() : this.newChunk();
  }

  giveBack(chunk: Chunk): void {
    this.spareChunks.push(chunk);
  }

  createTempFile(): TempFile {
    const file: TempFile = new TempFile(this.tempDir);
    this.tempFiles.push(file);
    return file;
  }

  async close(): Promise<void> {
    for (const file of this.tempFiles) await file.close();
  }

  private newChunk(): Chunk {
    return createChunk(this.sizes.batch + BUCKETS * OVERSHOOT);
  }
}
