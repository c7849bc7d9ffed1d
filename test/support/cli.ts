import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = fileURLToPath(new URL("../../dist/cli/main.cjs", import.meta.url));

/** Runs the built command from the project's root. */
export function fairshuffle(args: string[], options = {}) {
  const run = spawnSync(process.execPath, [COMMAND, ...args], {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status: run.status, stdout: run.stdout, stderr: run.stderr };
}
