import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { reportPage } from "../../src/report/html/report-page.js";
import { terminalReport } from "../../src/report/terminal.js";
import { auditKnown } from "../support/known-algorithm.js";

// What `audit naive-swap --size 4 --samples 20000 --seed 1 --json` gave under schemaVersion 1. Never regenerate it.
const stored = JSON.parse(readFileSync(new URL("../fixtures/report-v1.json", import.meta.url), "utf8"));

/** Every field's path and type, with all of an array's entries under one path. */
function fieldsOf(value, path = "") {
  if (value === null || typeof value !== "object") return value === null ? [path] : [path, `${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) =>
    fieldsOf(inner, `${path}.${Array.isArray(value) ? "*" : key}`),
  );
}

test("today's report has every field of a stored one, with the same type", async () => {
  const today = new Set(fieldsOf(await auditKnown("naive-swap", { size: 4, samples: 20_000, seed: 1 })));
  expect(fieldsOf(stored).filter((field) => !today.has(field))).toEqual([]);
});

test("a stored report can still be shown", () => {
  expect(terminalReport(stored, { colour: false, columns: 100, verbose: true })).toMatch(
    /^BIASED.*Naive swap.*25\/384/s,
  );
  expect(reportPage(stored)).toContain("Naive swap");
});
