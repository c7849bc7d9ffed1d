import { createReadStream, readFileSync, statSync } from "node:fs";
import { checkFileSize, textOf } from "../../draw/json.js";
import { failure } from "../../files/failure.js";
import { InputError } from "../../input-error.js";

/** A file's bytes, or those of standard input if the path is "-". */
async function* bytesOf(path: string): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const piece of path === "-" ? process.stdin : createReadStream(path)) {
    size += piece.length;
    checkFileSize(size);
    yield piece;
  }
}

/** Hands the file's bytes to `read`, and names the file in whatever goes wrong. */
export async function withFile<T>(path: string, read: (bytes: AsyncGenerator<Uint8Array>) => Promise<T>): Promise<T> {
  const name = path === "-" ? "standard input" : path;
  const bytes = bytesOf(path);
  try {
    if (path !== "-") checkFileSize(statSync(path).size);
    return await read(bytes);
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${name}: ${error.message}`);
    throw (error as NodeJS.ErrnoException).syscall
      ? new InputError(failure(`Cannot read ${name}`, error).message)
      : error;
  } finally {
    await bytes.return(undefined);
  }
}

export const readText = (path: string): Promise<string> =>
  withFile(path, async (bytes) => {
    // Straight to text where that can be done, which leaves no copy of the bytes in memory.
    const utf8 = path !== "-" && statSync(path).isFile() ? readFileSync(path, "utf8") : undefined;
    if (utf8 !== undefined && !utf8.startsWith("\ufffd")) return utf8;
    const pieces: Uint8Array[] = [];
    for await (const piece of bytes) pieces.push(piece);
    return textOf(Buffer.concat(pieces));
  });
