import { createHash } from "node:crypto";
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import type { DrawRecord, DrawResult } from "../../draw/format.js";
import { readableJson, textOf } from "../../draw/json.js";
import { InputError } from "../../input-error.js";
import { outputFile } from "../output-file.js";

const HEAD_BYTES = 4096;

function holdsDraw(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const head = new Uint8Array(HEAD_BYTES);
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, head);
  } finally {
    closeSync(descriptor);
  }
  return textOf(head).includes('"drawFormat"');
}

function digestOf(pieces: Iterable<string | Uint8Array>): string {
  const hash = createHash("sha256");
  for (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

/**
 * Writes whole or not at all, and never over another record or result: once its fingerprint is public, that file may be
 * the only way to finish the draw.
 */
export function drawFile(path: string, inputs: string[]): (draw: DrawRecord | DrawResult) => void {
  if (path === "-") throw new InputError("Give -o the name of a file: it has to be kept.");
  const write = outputFile("-o", path, inputs);
  return (draw) => {
    if (!holdsDraw(path)) write(readableJson(draw));
    else if (digestOf([readFileSync(path)]) !== digestOf(readableJson(draw))) {
      throw new InputError(
        `${path} holds another draw, and is left as it is. Give -o another name, or delete it if it was never published.`,
      );
    }
  };
}
