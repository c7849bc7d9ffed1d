import { closeSync } from "node:fs";
import type { Writable } from "node:stream";
import { abortable } from "./abortable.js";
import { openFile, writeFully } from "./descriptor.js";

export interface Destination {
  name: string;
  /** The bytes are overwritten once it resolves. */
  write(bytes: Uint8Array): Promise<void>;
  /** The output is whole. */
  commit(): Promise<void>;
  /** It never will be. No write is under way. */
  abandon(reason: unknown): void;
}

export const standardOutput: Destination = {
  name: "standard output",
  write: (bytes) => writeFully(1, bytes),
  commit: async () => {},
  abandon: () => {},
};

/** A device or a named pipe, which can only be written in place. */
export function specialFile(path: string): Destination {
  let descriptor: number | undefined;
  const opened = async (): Promise<number> => {
    descriptor ??= await openFile(path, "w");
    return descriptor;
  };
  const close = (): void => {
    const open = descriptor;
    descriptor = undefined;
    if (open !== undefined) closeSync(open);
  };
  return {
    name: path,
    write: async (bytes) => writeFully(await opened(), bytes),
    commit: () => opened().then(close),
    abandon: close,
  };
}

/** Ends the stream, or destroys it after a failure, as `pipeline` does; but never the process's own. */
export function writableStream(stream: Writable, signal: AbortSignal | undefined): Destination {
  const staysOpen = stream === process.stdout || stream === process.stderr;
  const ignore = (): void => {};
  // Each failure also reaches a callback below.
  stream.on("error", ignore);
  const call = (begin: (done: (error?: Error | null) => void) => void): Promise<void> =>
    abortable(
      new Promise((resolve, reject) => {
        const closed = (): void => reject(stream.errored ?? new Error("it was closed early"));
        stream.once("close", closed);
        begin((error?) => {
          stream.off("close", closed);
          if (error) reject(stream.errored ?? error);
          else resolve();
        });
      }),
      signal,
    );
  return {
    name: "the output",
    // A copy, since a stream may keep what it is given.
    write: (bytes) => call((done) => stream.write(Buffer.from(bytes), done)),
    async commit(): Promise<void> {
      if (!staysOpen) await call((done) => stream.end(done));
      stream.off("error", ignore);
    },
    abandon(reason: unknown): void {
      if (!staysOpen) stream.destroy(reason as Error);
    },
  };
}
