import { accessSync, constants, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { exactText, systemPath } from "./exact-path.js";
import { failure } from "./failure.js";

/** A regular file to be replaced, which need not exist yet. */
export interface Target {
  /** With every link followed. */
  path: string;
  old: Stats | undefined;
}

/** Where /dev/stdout and its like lead. Such a name means a file that is already open, which a rename would bypass. */
const OPEN_DESCRIPTORS = /^\/(dev|proc\/.+)\/fd$/;
/** In a folder with this mode, as /tmp has, only root, a file's owner or the folder's may replace the file. */
const STICKY = 0o1000;

/** Undefined for an open descriptor. */
function followLinks(path: string): string | undefined {
  const directory = exactText(realpathSync.native(systemPath(dirname(path)), "buffer"));
  if (OPEN_DESCRIPTORS.test(directory)) return undefined;
  const file = join(directory, basename(path));
  if (!lstatSync(systemPath(file), { throwIfNoEntry: false })?.isSymbolicLink()) return file;
  const link = exactText(readlinkSync(systemPath(file), "buffer"));
  // Not joined: ".." after a link to a directory is for the system to resolve.
  return followLinks(isAbsolute(link) ? link : directory + sep + link);
}

function checkDirectory({ path, old }: Target): void {
  const directory = systemPath(dirname(path));
  try {
    accessSync(directory, constants.W_OK);
  } catch (error) {
    throw old ? failure("the new file is first written beside the old one, but its directory refuses", error) : error;
  }
  const { mode, uid } = statSync(directory);
  if (old && mode & STICKY && ![0, uid, old.uid].includes(process.geteuid?.() ?? 0)) {
    const reason = "it is another user's, in a directory where only its owner may replace it";
    throw Object.assign(new Error(reason), { code: "EPERM" });
  }
}

/**
 * Checks that a path can be written, and touches nothing. Undefined means a device, a named pipe or an open descriptor,
 * which can only be written in place.
 */
export function findTarget(name: string): Target | undefined {
  // This also refuses a loop of links.
  const old = statSync(systemPath(name), { throwIfNoEntry: false });
  if (old?.isDirectory() || name.endsWith(sep)) throw new Error("it names a directory");
  if (name === "") throw new Error("the name is empty");
  const path = old && !old.isFile() ? undefined : followLinks(name);
  if (path === undefined) return undefined;
  if (old) accessSync(systemPath(path), constants.W_OK);
  checkDirectory({ path, old });
  return { path, old };
}

export const isSameFile = (a: Stats | undefined, b: Stats | undefined): boolean =>
  a !== undefined && a.ino === b?.ino && a.dev === b.dev;
