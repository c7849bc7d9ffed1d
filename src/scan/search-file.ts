import { readFileSync, statSync } from "node:fs";
import { failure } from "../files/failure.js";
import { InputError } from "../input-error.js";
import type { SourceFiles } from "../source/files.js";
import { findSuspects } from "../source/find.js";
import { mayShuffle } from "../source/prefilter.js";
import type { Suspect } from "../source/types.js";
import { textReason } from "./files/not-own-code.js";
import type { FileToRead } from "./files/walk.js";

/** As for `audit FILE:LINE`, which has to read whatever a scan points it to. */
const MOST_MEGABYTES = 4;

export type Searched =
  | { kind: "clear" }
  | { kind: "suspects"; text: string; suspects: Suspect[] }
  | { kind: "skipped" | "unread"; reason: string };

function decode(bytes: Buffer): string {
  const mark = bytes.toString("hex", 0, 2);
  if (mark === "feff" || mark === "fffe")
    return new TextDecoder(mark === "feff" ? "utf-16be" : "utf-16le").decode(bytes);
  return bytes.toString("utf8");
}

function reasonFor(error: unknown): string {
  if (error instanceof InputError) return error.message;
  return failure("cannot be read", error).message;
}

/** Runs none of the file's code. */
export function searchFile({ path, isNamed }: FileToRead, files: SourceFiles): Searched {
  try {
    if (statSync(path).size > MOST_MEGABYTES * 1e6) return { kind: "unread", reason: `is over ${MOST_MEGABYTES} MB` };
    const text = decode(readFileSync(path));
    const reason = !isNamed && textReason(path, text);
    if (reason) return { kind: "skipped", reason };
    const suspects = mayShuffle(path, text, files) ? findSuspects(path, text, files) : [];
    return suspects.length > 0 ? { kind: "suspects", text, suspects } : { kind: "clear" };
  } catch (error) {
    return { kind: "unread", reason: reasonFor(error) };
  } finally {
    files.trim();
  }
}
