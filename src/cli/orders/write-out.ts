import { once } from "node:events";

const CHUNK_LENGTH = 1 << 16;

/** Writes text to stdout in large chunks, and no faster than it is read, so that memory stays flat. */
export async function writeOut(pieces: Iterable<string>): Promise<void> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    await write(chunk);
    chunk = "";
  }
  await write(chunk);
}

async function write(chunk: string): Promise<void> {
  if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
}
