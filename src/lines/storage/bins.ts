import { inBackground } from "../in-background.js";
import type { Chunk } from "./chunk.js";
import { type Extent, Region } from "./region.js";
import type { TempFile } from "./temp-file.js";
import type { Workspace } from "./workspace.js";

/** Gathering this much for a write makes each bin's part large enough to read back well from any disk. */
const LARGEST_WRITE = 128 * 2 ** 20;
/** Little enough that the same few chunks serve again and again. */
const SHARED_WRITE = 16 * 2 ** 20;

/** A part for each bin, side by side: bin i's runs from `edges[i]` to `edges[i + 1]`. */
interface Run<Source> {
  source: Source;
  edges: number[];
}

interface HeldChunk {
  chunk: Chunk;
  used: number;
}

/**
 * Sequences of bytes that grow together. They stay in memory while the workspace has room. Once it has none, all of
 * them go to one temporary file, so the number of open files does not grow with the data. With many bins, each is
 * read back in a few large parts, and so may as well lie in shared memory.
 */
export class Bins {
  private readonly count: number;
  private readonly workspace: Workspace;
  private readonly inMemory: Run<Chunk>[] = [];
  private readonly chunks: HeldChunk[] = [];
  private held: number = 0;
  /** These come before the runs in memory. */
  private readonly inFiles: Run<TempFile>[] = [];
  private file: TempFile | undefined;
  private sharedFile: TempFile | undefined;
  private shared: number = 0;
  private writing: Promise<void> | undefined;
  private overflows: boolean;

  /** Knowing that `expectedBytes` will not fit saves filling the memory first. */
  constructor(count: number, workspace: Workspace, expectedBytes: number = 0) {
    this.count = count;
    this.workspace = workspace;
    this.overflows = expectedBytes > workspace.sizes.held;
  }

  /** Adds a batch at most: the first `lengths[0]` bytes to bin 0, the next to bin 1, and so on. Then call `makeRoom`. */
  add(bytes: Uint8Array, lengths: ArrayLike<number>): void {
    const last = this.chunkWithRoomFor(bytes.length);
    last.chunk.bytes.set(bytes, last.used);
    const edges = [last.used];
    for (let bin = 0; bin < this.count; bin++) edges.push(edges[bin] + lengths[bin]);
    this.inMemory.push({ source: last.chunk, edges });
    this.use(last, bytes.length);
  }

  /** Moves what is held to disk, if it is time to. */
  async makeRoom(): Promise<void> {
    const { workspace } = this;
    const isFull = (): boolean => workspace.held > workspace.sizes.held;
    this.overflows ||= isFull();
    if (!this.overflows) {
      if (this.count > 1 && this.held >= SHARED_WRITE) await this.startSharing();
      return;
    }
    if (!isFull() && this.held < Math.min(workspace.sizes.held / 3, LARGEST_WRITE)) return;
    await this.startWriting();
    if (isFull()) await this.writing;
  }

  /** Call it before reading. Bins that overflowed keep nothing in memory, which leaves it for the next step. */
  async finish(): Promise<void> {
    if (this.overflows) await this.startWriting();
    await this.writing;
  }

  region(bin: number): Region {
    const extents: Extent[] = [];
    for (const { source, edges } of [...this.inFiles, ...this.inMemory]) {
      if (edges[bin] < edges[bin + 1]) extents.push({ source, start: edges[bin], length: edges[bin + 1] - edges[bin] });
    }
    return new Region(extents);
  }

  /** Frees the memory that was filled before `source`, which must not be read again. */
  releaseBefore(source: Chunk | TempFile): void {
    if (!this.overflows) this.release(this.takeChunks(this.chunks.findIndex(({ chunk }) => chunk === source)));
  }

  async discard(): Promise<void> {
    this.release(this.takeChunks(this.chunks.length));
    this.workspace.held -= this.shared;
    await this.sharedFile?.close();
    await this.file?.close();
  }

  private chunkWithRoomFor(needed: number): HeldChunk {
    const last = this.chunks.at(-1);
    if (last) {
      const room = last.chunk.capacity - last.used;
      if (needed <= room) return last;
      this.use(last, room);
    }
    const next: HeldChunk = { chunk: this.workspace.takeChunk(), used: 0 };
    this.chunks.push(next);
    return next;
  }

  private use(chunk: HeldChunk, bytes: number): void {
    chunk.used += bytes;
    this.held += bytes;
    this.workspace.held += bytes;
  }

  private takeChunks(count: number): HeldChunk[] {
    const taken = this.chunks.splice(0, count);
    for (const { used } of taken) this.held -= used;
    return taken;
  }

  private release(chunks: HeldChunk[]): void {
    for (const { chunk, used } of chunks) {
      this.workspace.held -= used;
      this.workspace.giveBack(chunk);
    }
  }

  private async startWriting(): Promise<void> {
    await this.writing;
    if (this.inMemory.length === 0) return;
    this.file ??= this.workspace.createTempFile();
    this.writing = inBackground(this.moveTo(this.file));
  }

  private async startSharing(): Promise<void> {
    const { workspace } = this;
    await this.writing;
    const bytes = this.held;
    if (!workspace.sharedMemory.reserve(bytes)) return;
    this.sharedFile ??= workspace.createSharedFile();
    if (!this.sharedFile) return;
    this.writing = this.moveTo(this.sharedFile).then(
      () => {
        this.shared += bytes;
        workspace.held += bytes;
      },
      () => workspace.sharedMemory.giveUp(),
    );
  }

  /** Writes the runs in memory as one, bin by bin. If that fails, they stay. */
  private async moveTo(file: TempFile): Promise<void> {
    const runs = [...this.inMemory];
    const start = this.inFiles.findLast(({ source }) => source === file)?.edges[this.count] ?? 0;
    const merged: Run<TempFile> = { source: file, edges: [start] };
    const parts: Uint8Array[] = [];
    for (let bin = 0, end = start; bin < this.count; bin++) {
      for (const { source, edges } of runs) {
        if (edges[bin] < edges[bin + 1]) parts.push(source.bytes.subarray(edges[bin], edges[bin + 1]));
        end += edges[bin + 1] - edges[bin];
      }
      merged.edges.push(end);
    }
    const chunks = this.takeChunks(this.chunks.length);
    try {
      await file.write(parts, start);
    } catch (error) {
      this.chunks.unshift(...chunks);
      for (const { used } of chunks) this.held += used;
      throw error;
    }
    this.inFiles.push(merged);
    this.inMemory.splice(0, runs.length);
    this.release(chunks);
  }
}
