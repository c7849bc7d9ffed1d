import { openSync } from "node:fs";
import { join } from "node:path";
import { secureStream } from "../random/secure-stream.js";
import { systemPath } from "./exact-path.js";

export interface PrivateFile {
  path: string | Buffer;
  descriptor: number;
}

/** Creates a file that no one else can read, under a name that no one can have guessed. */
export function createPrivateFile(directory: string): PrivateFile {
  const path = systemPath(join(directory, `.fairshuffle-${secureStream.bits53().toString(36)}.tmp`));
  return { path, descriptor: openSync(path, "wx+", 0o600) };
}
