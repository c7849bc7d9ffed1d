import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND } from "../support/cli.js";
import { scratch } from "../support/lines.js";

function setUp() {
  const cwd = scratch();
  const env = { ...process.env, NODE: process.execPath, COMMAND };
  writeFileSync(join(cwd, "page.html"), "old");
  return {
    shell: (script: string) =>
      spawnSync("bash", ["-c", `fairshuffle() { "$NODE" "$COMMAND" "$@"; }; ${script}`], {
        cwd,
        env,
        encoding: "utf8",
      }),
    page: () => readFileSync(join(cwd, "page.html"), "utf8"),
    names: () => readdirSync(cwd),
  };
}

// A limit on file size fails a write partway, as a full disk does.
test.each([
  ["audit naive-swap --size 3 --samples 2000", /BIASED/],
  ["compare naive-swap sattolo --size 3 --samples 2000", /BIASED/i],
  ["explain naive-swap", /naive.swap/i],
])("%s prints its result and keeps the old page when the disk fills", { tags: "slow" }, (command, result) => {
  const { shell, page, names } = setUp();
  expect(shell(`ulimit -f 1; fairshuffle ${command} --html page.html`)).toMatchObject({
    status: 2,
    stdout: expect.stringMatching(result),
    stderr: expect.stringMatching(/Cannot write page.html: file too large/),
  });
  expect([page(), names()]).toEqual(["old", ["page.html"]]);
});

test("the page is written though nobody reads the result", () => {
  const { shell, page } = setUp();
  shell("fairshuffle explain naive-swap --html page.html | true");
  expect(page()).toMatch(/<\/html>\s*$/);
});

test("a page sent to standard output follows the result", () => {
  const { shell, page } = setUp();
  shell("fairshuffle explain --html /dev/stdout > page.html");
  expect(page()).toMatch(/^[^<]+naive-swap.*<\/html>\s*$/s);
});

test.runIf(process.platform === "linux")("a page's name that is not UTF-8 is refused, not changed", () => {
  const { shell, names } = setUp();
  expect(shell("fairshuffle explain --html $'caf\\xe9.html'")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/not UTF-8/),
  });
  expect(names()).toEqual(["page.html"]);
});
