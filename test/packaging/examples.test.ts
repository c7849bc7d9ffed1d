// @module-tag slow
// Runs the examples in the README and in the pages below, as they are written:
// - every ```js block;
// - every line of a ```sh block that runs `npx fairshuffle`, which must exit 0, or N if it ends in "# exits N";
// - every "$ npx fairshuffle" line of a ```console block in those pages, which must print the lines under it.
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../support/cli.js";
import { startPlayground } from "../support/playground.js";
import { copyProject, run, scratchFolder, succeed, USER_ENV } from "./scratch.js";

const PAGES = ["algorithms", "audit", "commands", "draw", "laws", "library", "playground"].map(
  (topic) => `docs/${topic}.md`,
);

// A copy, because examples write files.
const project = scratchFolder();
const env = { ...USER_ENV, PATH: [join(project, "shims"), USER_ENV.PATH].join(delimiter) };

beforeAll(() => {
  copyProject(project);
  cpSync(join(ROOT, "dist"), join(project, "dist"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(project, "node_modules"));
  // In the package's own folder, the real npx would first build it again, and install it in its cache.
  mkdirSync(join(project, "shims"));
  const shim = `#!/bin/sh\n[ "$1" = fairshuffle ] || exit 127\nshift\nexec "${project}/dist/cli/main.cjs" "$@"\n`;
  writeFileSync(join(project, "shims/npx"), shim, { mode: 0o755 });
});

function blocks(page, language) {
  const fences = readFileSync(join(ROOT, page), "utf8").matchAll(/^( *)```(\w*)\n([\s\S]*?)^\1```$/gm);
  return [...fences].filter((fence) => fence[2] === language).map((fence) => fence[3]);
}

const commandsOf = (page) =>
  blocks(page, "sh")
    .flatMap((block) => block.replaceAll("\\\n", "").split("\n"))
    .map((line) => line.trim())
    .filter((line) => /(^|[|&;] *)npx fairshuffle\b/.test(line) && !line.startsWith("#"));

const shell = (line) => run(project, "bash", ["-o", "pipefail", "-c", line], { env });

test("the README has examples of both kinds", () => {
  expect(blocks("README.md", "js")).not.toEqual([]);
  expect(commandsOf("README.md")).not.toEqual([]);
});

describe.each(["README.md", ...PAGES])("%s", (page) => {
  blocks(page, "js").forEach((code, index) => {
    test(`js block ${index + 1} runs`, () => {
      writeFileSync(join(project, "example.mjs"), code);
      succeed(project, process.execPath, ["example.mjs"]);
    });
  });

  for (const line of commandsOf(page)) {
    test(line, async () => {
      const serving = /^npx fairshuffle playground([^#]*)/.exec(line);
      if (serving) {
        const { url, stop } = await startPlayground(serving[1].split(" ").filter(Boolean));
        expect((await fetch(url).finally(stop)).status).toBe(200);
      } else {
        const { status, stderr } = shell(line);
        expect(status, stderr).toBe(Number(/# exits (\d)\b/.exec(line)?.[1] ?? 0));
      }
    });
  }
});

const transcripts = PAGES.flatMap((page) => blocks(page, "console")).flatMap((block) =>
  [...block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, line, output]) => [line, output]),
);

test.each(transcripts)("%s prints what the docs show", (line, output) => {
  expect(shell(line).stdout).toBe(output);
});
