import { failure } from "../../files/failure.js";
import { inBackground } from "../in-background.js";
import { type Chunk, createChunk } from "../storage/chunk.js";
import type { Region } from "../storage/region.js";
import type { Destination } from "./destination.js";

const BUFFER_BYTES = 2 ** 20;

/** Two buffers: one is filled while the other is written. Hot loops fill `chunk` from `at` themselves. */
export class Output {
  chunk: Chunk = createChunk(BUFFER_BYTES);
  at: number = 0;
  private other: Chunk = createChunk(BUFFER_BYTES);
  private writing: Promise<void> | undefined;
  private readonly destination: Destination;
  private readonly signal: AbortSignal | undefined;
  private readonly onWritten: (bytes: number) => void;

  constructor(destination: Destination, signal: AbortSignal | undefined, onWritten: (bytes: number) => void) {
    this.destination = destination;
    this.signal = signal;
    this.onWritten = onWritten;
  }

  get room(): number {
    return BUFFER_BYTES - this.at;
  }

  async write(bytes: Uint8Array): Promise<void> {
    for (let done = 0; done < bytes.length; ) {
      if (this.room === 0) await this.flush();
      const part = bytes.subarray(done, done + this.room);
      this.chunk.bytes.set(part, this.at);
      this.at += part.length;
      done += part.length;
    }
  }

  /** Returns a promise only if it has to wait, as an `await` for each record would cost more than the copy. */
  copy(region: Region, start: number, end: number): Promise<void> | undefined {
    if (end - start > this.room) return this.copyInParts(region, start, end);
    region.read(start, end - start, this.chunk, this.at);
    this.at += end - start;
    return undefined;
  }

  async commit(): Promise<void> {
    await this.flush();
    await this.writing;
    await this.named(this.destination.commit());
  }

  async abandon(reason: unknown): Promise<void> {
    await Promise.allSettled([this.writing]);
    this.destination.abandon(reason);
  }

  private async copyInParts(region: Region, start: number, end: number): Promise<void> {
    while (start < end) {
      if (this.room === 0) await this.flush();
      const stop = Math.min(end, start + this.room);
      this.copy(region, start, stop);
      start = stop;
    }
  }

  private async flush(): Promise<void> {
    await this.writing;
    this.signal?.throwIfAborted();
    if (this.at === 0) return;
    this.onWritten(this.at);
    this.writing = inBackground(this.named(this.destination.write(this.chunk.bytes.subarray(0, this.at))));
    [this.chunk, this.other] = [this.other, this.chunk];
    this.at = 0;
  }

  private named(work: Promise<void>): Promise<void> {
    return work.catch((error: unknown) => {
      throw this.signal?.aborted ? error : failure(`cannot write ${this.destination.name}`, error);
    });
  }
}
