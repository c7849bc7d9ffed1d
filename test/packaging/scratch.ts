import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { ROOT } from "../support/cli.js";

const NOT_SOURCE = [".git", "node_modules", "dist", "build"];

/** A folder outside the checkout, removed when the file's tests end. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "fairshuffle-")));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The project as it stands, committed or not. Packing and building in a copy leaves dist/ alone for other tests. */
export function copyProject(to: string) {
  for (const name of readdirSync(ROOT)) {
    if (!NOT_SOURCE.includes(name)) cpSync(join(ROOT, name), join(to, name), { recursive: true });
  }
}

/** As in a user's shell: without what `npm test` or a git hook adds to point tools at this checkout. */
export const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle)_|npm_config_local_prefix$|GIT_|NODE_ENV$|NODE_PATH$)/.test(name),
  ),
);

export function run(cwd: string, command: string, args: string[], options = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    env: USER_ENV,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 800_000,
    ...options,
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Its stdout, or an error with all that it printed. */
export function succeed(cwd: string, command: string, args: string[], options = {}) {
  const { status, stdout, stderr } = run(cwd, command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} exited ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export function install(project: string, source: string) {
  succeed(project, "npm", ["init", "--yes"]);
  const env = { ...USER_ENV, NODE_EXTRA_CA_CERTS: process.env.NPM_CA_CERTS };
  succeed(project, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", source], { env });
}
