// Reads and writes run on Node's thread pool, so copying to and from the kernel takes the second core.
import { open, read, write } from "node:fs";
import { systemPath } from "../../files/exact-path.js";

type Done = (error: NodeJS.ErrnoException | null, count: number) => void;

/** A pipe or terminal that another process made non-blocking says EAGAIN where it would have waited. */
function whenReady(begin: (done: Done) => void): Promise<number> {
  return new Promise((resolve, reject) => {
    let waitMs = 0;
    const done: Done = (error, count) => {
      if (error?.code === "EAGAIN") setTimeout(begin, Math.min(++waitMs, 50), done);
      // How Windows ends a pipe.
      else if (error?.code === "EOF") resolve(0);
      else if (error) reject(error);
      else resolve(count);
    };
    begin(done);
  });
}

/** Opening a named pipe waits for its other end. */
export const openFile = (path: string, flags: "r" | "w"): Promise<number> =>
  whenReady((done) => open(systemPath(path), flags, done));

/** Fills `target` unless the input ends first, and returns how many bytes came. With no position, it reads on. */
export async function readFully(descriptor: number, target: Uint8Array, position: number | null): Promise<number> {
  let filled = 0;
  while (filled < target.length) {
    const from = position === null ? null : position + filled;
    const count = await whenReady((done) => read(descriptor, target, filled, target.length - filled, from, done));
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

export async function writeFully(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let written = 0; written < bytes.length; ) {
    written += await whenReady((done) => write(descriptor, bytes, written, bytes.length - written, null, done));
  }
}
