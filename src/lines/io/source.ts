import { closeSync, fstatSync, type Stats, statSync } from "node:fs";
import { systemPath } from "../../files/exact-path.js";
import { failure } from "../../files/failure.js";
import { inBackground } from "../in-background.js";
import type { Chunk } from "../storage/chunk.js";
import type { Workspace } from "../storage/workspace.js";
import { abortable } from "./abortable.js";
import { openFile, readFully } from "./descriptor.js";

/** A path, a descriptor that is already open, or a stream. */
export type Origin = string | number | AsyncIterable<Uint8Array | string>;

export interface Source {
  origin: Origin;
  name: string;
  /** Known for a regular file. */
  size: number | undefined;
  stats: Stats | undefined;
}

export interface Filled {
  chunk: Chunk;
  length: number;
}

/** Reads kept under way in a large file. */
const READS_AHEAD = 2;

/** Fails at once for a file that is not there, however much comes before it. */
export function describeSource(origin: Origin): Source {
  if (typeof origin === "object") return { origin, name: "the input", size: undefined, stats: undefined };
  const name = typeof origin === "string" ? origin : "standard input";
  try {
    const stats = typeof origin === "string" ? statSync(systemPath(origin)) : fstatSync(origin);
    return { origin, name, size: stats.isFile() ? stats.size : undefined, stats };
  } catch (error) {
    throw failure(`cannot read ${name}`, error);
  }
}

async function* readDescriptor(descriptor: number, ahead: number, workspace: Workspace): AsyncGenerator<Filled> {
  const { batch } = workspace.sizes;
  const reads: Promise<Filled>[] = [];
  let started = 0;
  const startRead = async (): Promise<Filled> => {
    const chunk = workspace.takeChunkToReadInto();
    const position = ahead > 1 ? batch * started++ : null;
    return { chunk, length: await readFully(descriptor, chunk.bytes.subarray(0, batch), position) };
  };
  try {
    for (let length = batch; length === batch; ) {
      if (reads.length === 0) reads.push(startRead());
      const filled = await (reads.shift() as Promise<Filled>);
      workspace.signal?.throwIfAborted();
      length = filled.length;
      while (length === batch && reads.length < ahead) reads.push(inBackground(startRead()));
      if (length > 0) yield filled;
      workspace.giveBack(filled.chunk);
    }
  } finally {
    // The descriptor must outlive them.
    for (const read of await Promise.allSettled(reads))
      if (read.status === "fulfilled") workspace.giveBack(read.value.chunk);
  }
}

async function* readPath(path: string, ahead: number, workspace: Workspace): AsyncGenerator<Filled> {
  const descriptor = await openFile(path, "r");
  try {
    yield* readDescriptor(descriptor, ahead, workspace);
  } finally {
    closeSync(descriptor);
  }
}

async function* readStream(stream: AsyncIterable<Uint8Array | string>, workspace: Workspace): AsyncGenerator<Filled> {
  const { batch } = workspace.sizes;
  const chunk = workspace.takeChunk();
  const parts: AsyncIterator<Uint8Array | string> = stream[Symbol.asyncIterator]();
  let length = 0;
  try {
    for (;;) {
      const { done, value }: IteratorResult<Uint8Array | string> = await abortable(parts.next(), workspace.signal);
      if (done) break;
      if (typeof value !== "string" && !ArrayBuffer.isView(value))
        throw new TypeError("a stream must give bytes or text");
      const bytes =
        typeof value === "string" ? Buffer.from(value) : Buffer.from(value.buffer, value.byteOffset, value.byteLength);
      for (let at = 0; at < bytes.length; ) {
        const copied = bytes.copy(chunk.bytes, length, at, Math.min(bytes.length, at + batch - length));
        at += copied;
        length = (length + copied) % batch;
        if (length === 0) yield { chunk, length: batch };
      }
    }
  } finally {
    // Not awaited: a stream that has stalled would never answer.
    inBackground(Promise.resolve(parts.return?.()));
  }
  if (length > 0) yield { chunk, length };
  workspace.giveBack(chunk);
}

/** Every chunk but the last is full, so a pipe is cut exactly as a file is. Each is valid until the next is asked for. */
export async function* readChunks({ origin, name, size }: Source, workspace: Workspace): AsyncGenerator<Filled> {
  // Never ahead in a pipe, where a read that nobody needs could wait for ever. A shared descriptor has one position.
  const isLarge = size !== undefined && size > workspace.sizes.batch;
  try {
    if (typeof origin === "object") yield* readStream(origin, workspace);
    else if (typeof origin === "number") yield* readDescriptor(origin, isLarge ? 1 : 0, workspace);
    else yield* readPath(origin, isLarge ? READS_AHEAD : 0, workspace);
  } catch (error) {
    throw workspace.signal?.aborted ? error : failure(`cannot read ${name}`, error);
  }
}
