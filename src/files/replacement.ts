// Every file that the package writes goes through here, and so is replaced whole or not at all.
import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { systemPath } from "./exact-path.js";
import { createPrivateFile, type PrivateFile } from "./private-file.js";
import { findTarget, type Target } from "./target.js";

/** Only root may give a file away, but its owner may still keep the group. */
function keepOwner(descriptor: number, { uid, gid }: Stats): void {
  for (const owner of [uid, -1]) {
    try {
      fchownSync(descriptor, owner, gid);
      return;
    } catch {}
  }
}

function keepMode(descriptor: number, old: Stats | undefined): void {
  try {
    fchmodSync(descriptor, old ? old.mode & 0o7777 : 0o666 & ~process.umask());
  } catch (error) {
    // Some file systems have no modes.
    if (!["EPERM", "ENOTSUP", "ENOSYS"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

/** A private draft beside the target. Write to `descriptor`, then call `commit` or `abandon`. */
export class Replacement {
  private readonly target: Target;
  private readonly draft: PrivateFile;
  private isOpen: boolean = true;

  constructor(target: Target) {
    this.target = target;
    this.draft = createPrivateFile(dirname(target.path));
  }

  get descriptor(): number {
    return this.draft.descriptor;
  }

  commit(): void {
    const { path, old } = this.target;
    if (old) keepOwner(this.descriptor, old);
    keepMode(this.descriptor, old);
    this.close();
    renameSync(this.draft.path, systemPath(path));
  }

  /** Safe while a write is under way, unlike closing the descriptor. */
  removeDraft(): void {
    rmSync(this.draft.path, { force: true });
  }

  abandon(): void {
    this.removeDraft();
    this.close();
  }

  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    closeSync(this.descriptor);
  }
}

/** Whole, or in pieces of text that are written as they come. */
export type Content = string | Uint8Array | Generator<string>;

function writeContent(descriptor: number, content: Content): void {
  const pieces = typeof content === "string" || ArrayBuffer.isView(content) ? [content] : content;
  for (const piece of pieces) writeFileSync(descriptor, piece);
}

export function replaceFile(path: string, content: Content): void {
  const target = findTarget(path);
  if (!target) {
    // Truncating /dev/stdout would wipe out what has been printed to a file.
    const descriptor = openSync(systemPath(path), "a");
    try {
      writeContent(descriptor, content);
    } finally {
      closeSync(descriptor);
    }
    return;
  }
  const replacement = new Replacement(target);
  try {
    writeContent(replacement.descriptor, content);
    // Otherwise a power cut could take both the old file and the new.
    if (target.old) fsyncSync(replacement.descriptor);
    replacement.commit();
  } catch (error) {
    replacement.abandon();
    throw error;
  }
}
