import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsync,
  lstatSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { InputError } from "../../input-error.js";
import { failure } from "../failure.js";
import { createPrivateFile } from "../storage/temp-file.js";
import { writeFully } from "./descriptor.js";
import { type Destination, specialFile } from "./destination.js";
import type { Source } from "./source.js";

/** Where /dev/stdout and its like lead. Such a name means a file that is already open, which a rename would bypass. */
const OPEN_DESCRIPTORS = /^\/(dev|proc\/.+)\/fd$/;

/** The file that a path leads to, which need not exist yet. Undefined for an open descriptor. */
function followLinks(path: string): string | undefined {
  const directory = realpathSync.native(dirname(path));
  if (OPEN_DESCRIPTORS.test(directory)) return undefined;
  const file = join(directory, basename(path));
  if (!lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const link = readlinkSync(file);
  // Not joined: ".." after a link to a directory is for the system to resolve.
  return followLinks(isAbsolute(link) ? link : directory + sep + link);
}

/** Only root may give a file away, but its owner may still keep the group. */
function keepOwner(descriptor: number, { uid, gid }: Stats): void {
  for (const owner of [uid, -1]) {
    try {
      fchownSync(descriptor, owner, gid);
      return;
    } catch {}
  }
}

function flushToDisk(descriptor: number): Promise<void> {
  return new Promise((resolve, reject) => fsync(descriptor, (error) => (error ? reject(error) : resolve())));
}

/** Writes a private file beside the target, and renames it over the target once it is whole. */
class Replacement implements Destination {
  readonly name: string;
  private readonly target: string;
  private readonly old: Stats | undefined;
  private readonly isOnlyCopy: boolean;
  private readonly signal: AbortSignal | undefined;
  private draft: { path: string; descriptor: number } | undefined;
  private isOpen: boolean = false;

  constructor(
    name: string,
    target: string,
    old: Stats | undefined,
    isOnlyCopy: boolean,
    signal: AbortSignal | undefined,
  ) {
    this.name = name;
    this.target = target;
    this.old = old;
    this.isOnlyCopy = isOnlyCopy;
    this.signal = signal;
  }

  async write(bytes: Uint8Array): Promise<void> {
    await writeFully(this.openDraft().descriptor, bytes);
  }

  async commit(): Promise<void> {
    const { path, descriptor } = this.openDraft();
    if (this.old) keepOwner(descriptor, this.old);
    try {
      fchmodSync(descriptor, this.old ? this.old.mode & 0o7777 : 0o666 & ~process.umask());
    } catch (error) {
      // Some file systems have no modes.
      if (!["EPERM", "ENOTSUP", "ENOSYS"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
    // Otherwise a power cut could take both the old order and the new.
    if (this.isOnlyCopy) await flushToDisk(descriptor);
    this.signal?.throwIfAborted();
    this.closeDraft();
    renameSync(path, this.target);
    this.signal?.removeEventListener("abort", this.removeDraft);
  }

  abandon(): void {
    this.signal?.removeEventListener("abort", this.removeDraft);
    this.removeDraft();
    this.closeDraft();
  }

  private openDraft(): { path: string; descriptor: number } {
    this.signal?.throwIfAborted();
    if (!this.draft) {
      this.draft = createPrivateFile(dirname(this.target));
      this.isOpen = true;
      // At once, so that a signal handler can abort and then let the process die.
      this.signal?.addEventListener("abort", this.removeDraft);
    }
    return this.draft;
  }

  private closeDraft(): void {
    if (!this.draft || !this.isOpen) return;
    this.isOpen = false;
    closeSync(this.draft.descriptor);
  }

  private readonly removeDraft = (): void => {
    if (this.draft) rmSync(this.draft.path, { force: true });
  };
}

/** Checks now that the file can be written, and touches nothing until there is output. */
export function outputFile(path: string, inputs: Source[], signal: AbortSignal | undefined): Destination {
  let advice: string | undefined;
  try {
    // This also refuses a loop of links.
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory() || path.endsWith(sep)) throw new InputError("it names a directory");
    if (path === "") throw new InputError("the name is empty");
    const target = old && !old.isFile() ? undefined : followLinks(path);
    if (target === undefined) return specialFile(path);
    if (old) {
      accessSync(target, constants.W_OK);
      advice = "The new file is first written beside the old one, so the directory must be writable too.";
    }
    accessSync(dirname(target), constants.W_OK);
    const isInput = inputs.some(({ stats }) => !!old && stats?.ino === old.ino && stats.dev === old.dev);
    return new Replacement(path, target, old, isInput, signal);
  } catch (error) {
    throw failure(`cannot write ${path}`, error, advice);
  }
}
