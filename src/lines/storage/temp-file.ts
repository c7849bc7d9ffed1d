import { closeSync, readSync, unlinkSync, writeSync, writev } from "node:fs";
import { failure } from "../../files/failure.js";
import { createPrivateFile } from "../../files/private-file.js";
import { inBackground } from "../in-background.js";

const ADVICE = "Choose another directory with --temp-dir, or allow more --memory.";

function writeSome(descriptor: number, parts: Uint8Array[], position: number): Promise<number> {
  return new Promise((resolve, reject) =>
    writev(descriptor, parts, position, (error, written) => (error ? reject(error) : resolve(written))),
  );
}

/** Drops the first `count` bytes of `parts`. */
function after(parts: Uint8Array[], count: number): Uint8Array[] {
  let whole = 0;
  while (whole < parts.length && count >= parts[whole].length) count -= parts[whole++].length;
  return whole === parts.length ? [] : [parts[whole].subarray(count), ...parts.slice(whole + 1)];
}

/** Scratch space on disk. It loses its name at once, so it vanishes however the process ends. */
export class TempFile {
  private readonly directory: string;
  private readonly descriptor: number;
  private writing: Promise<void> | undefined;
  private closed: boolean = false;

  constructor(directory: string) {
    this.directory = directory;
    try {
      const { path, descriptor } = createPrivateFile(directory);
      this.descriptor = descriptor;
      unlinkSync(path);
    } catch (error) {
      throw this.failure("create", error);
    }
  }

  /** One at a time. */
  write(parts: Uint8Array[], position: number): Promise<void> {
    this.writing = inBackground(this.writeAll(parts, position));
    return this.writing;
  }

  writeNow(bytes: Uint8Array, position: number): void {
    try {
      for (let done = 0; done < bytes.length; )
        done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done);
    } catch (error) {
      throw this.failure("write", error);
    }
  }

  read(position: number, length: number, target: Uint8Array, at: number): void {
    try {
      for (let done = 0; done < length; ) {
        const count = readSync(this.descriptor, target, at + done, length - done, position + done);
        if (count === 0) throw new Error("it is shorter than what was written");
        done += count;
      }
    } catch (error) {
      throw this.failure("read", error);
    }
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    // A write still under way would go on into whichever file next gets this descriptor.
    await Promise.allSettled([this.writing]);
    closeSync(this.descriptor);
  }

  private async writeAll(parts: Uint8Array[], position: number): Promise<void> {
    try {
      while (parts.length > 0) {
        const written = await writeSome(this.descriptor, parts, position);
        position += written;
        parts = after(parts, written);
      }
    } catch (error) {
      throw this.failure("write", error);
    }
  }

  private failure(verb: string, cause: unknown): Error {
    return failure(`cannot ${verb} a temporary file in ${this.directory}`, cause, ADVICE);
  }
}
