import { type ChildProcess, type ForkOptions, fork } from "node:child_process";
import { fileURLToPath } from "node:url";
import { MOST_MEGABYTES } from "./protocol.js";

/** A small young generation keeps the short-lived decks in the processor's cache, and the process small. */
const MEMORY_FLAGS = [`--max-old-space-size=${MOST_MEGABYTES}`, "--max-semi-space-size=2"];
const COMMON: ForkOptions = { stdio: ["ignore", "ignore", "pipe", "ipc"], serialization: "advanced" };

const pathTo = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** For a module, which has all of the user's permissions. */
export const forkPlain = (): ChildProcess => fork(pathTo("./child.js"), { ...COMMON, execArgv: MEMORY_FLAGS });

/** Node's permission model, with nothing to read but this package. docs/functions.md says what that guards. */
export const guardFlags = (): string[] => [
  process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission",
  `--allow-fs-read=${pathTo("../../")}*`,
  `--allow-fs-read=${pathTo("../../../package.json")}`,
  // For the watchdog.
  "--allow-worker",
  // Lifted code is handed objects of ours, and could otherwise reach `process` through their constructor's constructor.
  "--disallow-code-generation-from-strings",
  "--no-warnings",
];

/** For lifted code. The environment is left behind, with any secrets and any NODE_OPTIONS in it. */
export const forkGuarded = (): ChildProcess =>
  fork(pathTo("../lifted/guarded-child.js"), { ...COMMON, execArgv: [...MEMORY_FLAGS, ...guardFlags()], env: {} });
