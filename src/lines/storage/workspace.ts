import { createStage, type Stage } from "../kernels/stage.js";
import { type Chunk, createChunk } from "./chunk.js";
import { SHARED_DIRECTORY, SharedMemory } from "./shared-memory.js";
import { TempFile } from "./temp-file.js";

const MIB = 2 ** 20;

/** None of these changes the order. */
export interface Sizes {
  /** Bytes read at a time; more than a byte-order mark, and a multiple of 4 so that no wide character is cut. */
  batch: number;
  /** The most bytes of records kept in memory. */
  held: number;
  /** The largest bucket that is copied whole to be shuffled. */
  bucket: number;
  /** Whether to try the WebAssembly kernels. */
  simd: boolean;
}

export function sizesFor(memory: number): Sizes {
  const share = Math.min(Math.floor(memory / 4), 64 * MIB);
  return { batch: 4 * MIB, held: memory - share, bucket: Math.max(share, 8 * MIB), simd: true };
}

/** One run's memory and temporary files. Buffers are reused, since a dropped one lingers until the collector runs. */
export class Workspace {
  readonly sizes: Sizes;
  readonly signal: AbortSignal | undefined;
  /** Bytes of records now in memory. */
  held: number = 0;
  private createdStage: Stage | undefined;
  private isSmall: boolean = false;
  readonly tempDir: string;
  readonly sharedMemory: SharedMemory;
  private readonly spareChunks: Chunk[] = [];
  private readonly tempFiles: TempFile[] = [];

  constructor(sizes: Sizes, tempDir: string, signal: AbortSignal | undefined) {
    this.sizes = sizes;
    this.tempDir = tempDir;
    this.signal = signal;
    this.sharedMemory = new SharedMemory(sizes.held);
  }

  get stage(): Stage {
    const { batch, bucket, simd } = this.sizes;
    this.createdStage ??= createStage(Math.max(batch, bucket), batch, simd && !this.isSmall);
    return this.createdStage;
  }

  /** Takes effect before the stage's first use. Starting WebAssembly takes longer than shuffling a small input. */
  expectInAll(bytes: number): void {
    this.isSmall = bytes < this.sizes.batch / 16;
  }

  /** A chunk that fits a batch. */
  takeChunk(): Chunk {
    return this.spareChunks.pop() ?? createChunk(this.sizes.batch);
  }

  /**
   * Leaves the last spare chunk for `takeChunk`. The first write to new memory is slow, and this way a read does it,
   * on another core.
   */
  takeChunkToReadInto(): Chunk {
    return this.spareChunks.length > 1 ? this.takeChunk() : createChunk(this.sizes.batch);
  }

  giveBack(chunk: Chunk): void {
    this.spareChunks.push(chunk);
  }

  /** Undefined if none can be made. */
  createSharedFile(): TempFile | undefined {
    try {
      return this.createTempFile(SHARED_DIRECTORY);
    } catch {
      this.sharedMemory.giveUp();
      return undefined;
    }
  }

  createTempFile(directory: string = this.tempDir): TempFile {
    const file = new TempFile(directory);
    this.tempFiles.push(file);
    return file;
  }

  async close(): Promise<void> {
    for (const file of this.tempFiles) await file.close();
  }
}
