import { inBackground } from "../failure.js";
import { type Chunk, OVERSHOOT } from "./chunk.js";
import { type Extent, Region } from "./region.js";
import type { TempFile } from "./temp-file.js";
import type { Workspace } from "./workspace.js";

/** Gathering this much for a write makes each bin's part large enough to read back well from any disk. */
const LARGEST_WRITE: number = 128 * 2 ** 20;

/** A part for each bin, side by side. */
export interface Run<Source> {
  source: Source;
  starts: number[];
  lengths: number[];
}

interface HeldChunk {
  chunk: Chunk;
  used: number;
}

/**
 * Sequences of bytes that grow together. They stay in memory while the workspace has room. Once it has none, all of
 * them go to one temporary file, so the number of open files does not grow with the data.
 */
export class Bins {
  private readonly count: number;
  private readonly workspace: Workspace;
  private inMemory: Run<Chunk>[] = [];
  private readonly chunks: HeldChunk[] = [];
  private held: number = 0;
  private readonly onDisk: Run<TempFile>[] = [];
  private file: TempFile | undefined;
  private fileLength: number = 0;
  private writing: Promise<void> | undefined;
  private overflows: boolean;

  /** Knowing that `expectedBytes` will not fit saves filling the memory first. */
  constructor(count: number, workspace: Workspace, expectedBytes: number = 0) {
    this.count = count;
    this.workspace = workspace;
    this.overflows = expectedBytes > workspace.sizes.held;
  }

  /** Makes room for `lengths[i]` more bytes in bin i, a batch at most in all. Fill it, and then call `makeRoom`. */
  extend(lengths: number[]): Run<Chunk> {
    // The gaps take the overshoot of a copy into the part before.
    const padded = (length: number): number => length && length + OVERSHOOT;
    const needed: number = lengths.reduce((sum: number, length: number): number => sum + padded(length), 0);
    const last: HeldChunk = this.chunkWithRoomFor(needed);
    let start: number = last.used;
    const starts: number[] = [];
    for (const length of lengths) {
      starts.push(start);
      start += padded(length);
    }
    this.use(last, needed);
    const run: Run<Chunk> = { source: last.chunk, starts, lengths };
    this.inMemory.push(run);
    return run;
  }

  /** Moves what is held to disk, if it is time to. */
  async makeRoom(): Promise<void> {
    const { workspace } = this;
    const isFull = (): boolean => workspace.held > workspace.sizes.held;
    this.overflows ||= isFull();
    if (!this.overflows || !(isFull() || this.held >= Math.min(workspace.sizes.held / 3, LARGEST_WRITE))) return;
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
    for (const { source, starts, lengths } of this.overflows ? this.onDisk : this.inMemory) {
      if (lengths[bin] > 0) extents.push({ source, start: starts[bin], length: lengths[bin] });
    }
    return new Region(extents);
  }

  /** Frees the memory that was filled before `source`, which must not be read again. */
  releaseBefore(source: Chunk | TempFile): void {
    if (!this.overflows)
      this.release(this.takeChunks(this.chunks.findIndex(({ chunk }: HeldChunk): boolean => chunk === source)));
  }

  async discard(): Promise<void> {
    this.release(this.takeChunks(this.chunks.length));
    await this.file?.close();
  }

  private chunkWithRoomFor(needed: number): HeldChunk {
    const last: HeldChunk | undefined = this.chunks.at(-1);
    if (last) {
      const room: number = last.chunk.capacity - last.used;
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
    const taken: HeldChunk[] = this.chunks.splice(0, count);
    for (const { used } of taken) this.held -= used;
    return taken;
  }

  private release(chunks: HeldChunk[]): void {
    for (const { chunk, used } of chunks) {
      this.workspace.held -= used;
      this.workspace.giveBack(chunk);
    }
  }

  /** Writes the runs in memory as one, bin by bin. */
  private async startWriting(): Promise<void> {
    await this.writing;
    if (this.inMemory.length === 0) return;
    this.file ??= this.workspace.createTempFile();
    const position: number = this.fileLength;
    const merged: Run<TempFile> = { source: this.file, starts: [], lengths: [] };
    const parts: Uint8Array[] = [];
    for (let bin = 0; bin < this.count; bin++) {
      merged.starts.push(this.fileLength);
      for (const { source, starts, lengths } of this.inMemory) {
        if (lengths[bin] > 0) parts.push(source.bytes.subarray(starts[bin], starts[bin] + lengths[bin]));
        this.fileLength += lengths[bin];
      }
      merged.lengths.push(this.fileLength - merged.starts[bin]);
    }
    this.onDisk.push(merged);
    this.inMemory = [];
    const written: HeldChunk[] = this.takeChunks(this.chunks.length);
    this.writing = inBackground(this.file.write(parts, position).then((): void => this.release(written)));
  }
}
