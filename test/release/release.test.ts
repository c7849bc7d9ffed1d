// Whatever was released keeps working, and additions are free. If this fails, mend the code: 0.1.0.json was recorded
// from commit a7254c1, and is never recorded from anything else.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.js";
import { surfaceOf } from "./surface.js";

const released = JSON.parse(readFileSync(new URL("0.1.0.json", import.meta.url), "utf8"));
const today = surfaceOf(ROOT);

const missing = (before, now) => before.filter((entry) => !now.includes(entry));

test.each(["exports", "flags"])("all of the released %s remain", (part) => {
  expect(missing(released[part], today[part]())).toEqual([]);
});

test("the released exit codes, JSON fields and audit options remain", { tags: "slow" }, async () => {
  const { exitCodes, fields } = await today.answers();
  expect(exitCodes).toEqual(released.exitCodes);
  expect(missing(released.fields, fields)).toEqual([]);
});

test.each(["library", "linesLibrary", "deck", "lines"])("seeded results are as released: %s", async (part) => {
  const results = await today[part]();
  // That algorithm shows the engine's own sort, and newer engines sort short lists in another way.
  const exempt =
    part === "library" && !process.version.startsWith("v20.") ? { "algorithm random-comparator": null } : {};
  expect({ ...results, ...exempt }).toEqual({ ...released[part], ...exempt });
});

test("a program written against the released types still compiles", () => {
  const tsc = ["node_modules/typescript/bin/tsc", "-p", "test/release"];
  const { status, stdout } = spawnSync(process.execPath, tsc, { cwd: ROOT, encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
