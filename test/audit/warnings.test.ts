import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { WARNING_IDS } from "../../src/audit/model/warnings.js";

test("the manual lists every warning id, and no other", () => {
  const page = readFileSync(new URL("../../docs/report.md", import.meta.url), "utf8");
  const [section] = page.split("\n## Warnings\n")[1].split("\n## ");
  const listed = [...section.matchAll(/^\| `([\w-]+)`/gm)].map((row) => row[1]);
  expect(listed.sort()).toEqual(WARNING_IDS.toSorted());
});
