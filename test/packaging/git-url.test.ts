// @module-tag slow
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { copyProject, install, scratchFolder, succeed } from "./scratch.js";

const [repository, project] = [scratchFolder(), scratchFolder()];

test("installing from a git URL builds the library, the command and the playground", () => {
  copyProject(repository);
  const git = (...args) =>
    succeed(repository, "git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args]);
  git("init");
  git("add", "--all");
  git("commit", "--no-gpg-sign", "--no-verify", "--message", "Copy the project");

  install(project, `git+${pathToFileURL(repository)}`);

  const script = `import { bitsNeeded } from "fairshuffle"; process.stdout.write(String(bitsNeeded(52)));`;
  expect(succeed(project, process.execPath, ["--input-type=module", "--eval", script])).toBe("226");
  expect(succeed(project, "npx", ["--no", "fairshuffle", "rank", "3", "1", "2"])).toBe("4\n");
  expect(existsSync(join(project, "node_modules/fairshuffle/dist/playground/index.html"))).toBe(true);
});
