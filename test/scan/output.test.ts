import { createRequire } from "node:module";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { lineHash } from "../../src/report/scan/line-hash.js";
import { sarifLog } from "../../src/report/scan/sarif.js";
import { scanText } from "../../src/report/scan/scan-text.js";
import { auditCommand } from "../../src/report/scan/words.js";

const require = createRequire(import.meta.url);
const PLAIN = { colour: false, columns: 100 };
const PATH = "app/[id]/it's #1 \x1b[2J.js";
const SOURCE = "start();\n\tmix([a](b), {0}); // \x1b]0;title\x07 \u202e\n";

const finding = (fields) => ({
  path: PATH,
  line: 2,
  endLine: 2,
  name: "deal\x1b[31m",
  diagnosis: null,
  clue: null,
  reason: null,
  effect: null,
  replacement: null,
  warnings: [],
  ...fields,
});

const replacement = {
  replaces: "mix(\x1b)",
  code: "shuffle([a](b), {0}, \x1b)",
  import: null,
  definition: "function f() {\n}",
};
const SCAN = {
  schemaVersion: 1,
  files: 3,
  findings: [
    finding({
      verdict: "biased",
      diagnosis: { id: "sattolo", summary: "Why.", fix: "How." },
      effect: "What.",
      replacement,
    }),
    finding({ verdict: "biased", effect: "What.", replacement }),
    finding({ verdict: "broken", effect: "It threw \x1b[0m.", replacement: { ...replacement, replaces: null } }),
    finding({ verdict: "not-judged", reason: "It needs \x1b[1m." }),
    finding({ verdict: "no-bias-found" }),
  ],
  silenced: [{ path: PATH, line: 1, endLine: 1, reason: "confetti" }],
  unread: [{ path: "bad\n.js", reason: "does not parse" }],
  skipped: [{ path: "dist\x1b", reason: "build output" }],
  otherLanguages: { Go: 1, Python: 2 },
  sources: new Map([[PATH, SOURCE]]),
};

test("source text stays text in the terminal", () => {
  const text = scanText(SCAN, PLAIN);
  expect(text).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  expect(text).toContain("2 | mix([a](b), {0}); // \\x1b]0;title\\x07 \\u202e");
});

test("the text ends with what was left out, and a total", () => {
  const text = scanText(SCAN, PLAIN).replaceAll("\n", " ");
  expect(text).toContain("Not read: bad\\x0a.js does not parse.");
  expect(text).toMatch(/3 files in other languages \(Python and Go\) were not read.* --command/);
  expect(text).toMatch(/6 shuffles in 3 files: 2 biased, 1 broken, 1 with no bias found, 1 not judged, 1 silenced\. $/);
});

test("a function that several fixes call is printed once", () => {
  expect(scanText(SCAN, PLAIN).match(/function f\(\)/g)).toHaveLength(1);
});

test.each([
  ["src/a.ts", "src/a.ts:2"],
  ["-a.js", "./-a.js:2"],
  ["app/(home)/$(it's).js", "'app/(home)/$(it'\\''s).js:2'"],
])("the audit command for %s can be pasted into a shell", (path, subject) => {
  expect(auditCommand(finding({ path }))).toBe(`npx fairshuffle audit ${subject}`);
});

test("the SARIF is valid by the 2.1.0 schema", () => {
  const ajv = new Ajv({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
  const validate = ajv.compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));
  const errorsIn = (log) => (validate(log) ? [] : validate.errors);
  const log = JSON.parse(sarifLog(SCAN, "1.2.3"));
  expect(errorsIn(log)).toEqual([]);
  expect(errorsIn(JSON.parse(sarifLog({ ...SCAN, findings: [], unread: [] }, "1.2.3")))).toEqual([]);
  log.runs[0].results[0].level = "fatal";
  expect(errorsIn(log)).not.toEqual([]);
});

test("the SARIF has all that GitHub requires, and no result for a fair shuffle", () => {
  const [{ tool, results }] = JSON.parse(sarifLog(SCAN, "1.2.3")).runs;
  const text = { text: expect.stringMatching(/^.{1,1024}$/) };
  const ids = ["sattolo", "biased", "broken", "not-judged"];
  expect(tool.driver.rules).toMatchObject(
    ids.map((id) => ({ id, shortDescription: text, fullDescription: text, help: text })),
  );
  expect(results.map(({ ruleId, level }) => [ruleId, level])).toEqual(
    ids.map((id) => [id, id === "not-judged" ? "note" : "error"]),
  );
  const { artifactLocation, region } = results[0].locations[0].physicalLocation;
  expect(artifactLocation.uri).toBe("app/%5Bid%5D/it's%20%231%20%1B%5B2J.js");
  expect(region).toEqual({ startLine: 2, startColumn: 2, endLine: 2, endColumn: SOURCE.split("\n")[1].length + 1 });
  expect(results[0].partialFingerprints).toEqual({ primaryLocationLineHash: lineHash(SOURCE, 2) });
});

test("source text makes no link or placeholder in a SARIF message", () => {
  const [{ message }] = JSON.parse(sarifLog(SCAN, "1.2.3")).runs[0].results;
  expect(message.text).toContain("shuffle(\\[a\\](b), {{0}}, \\\\x1b)");
});

// The expected values are those of github/codeql-action's own tests.
test.each([
  ["", 1, "c129715d7a2bc9a3:1"],
  [" a\nb\n  \t\tc\n d", 2, "54703d4cd895b18:1"],
  [" a\r\nb\r  \t\tc\n d", 4, "a23a3dc5e078b07b:1"],
  ["Lorem ipsum dolor sit amet.\n".repeat(10), 6, "a7f2ff13bc495cf2:6"],
])("the hash of %j at line %i is GitHub's", (text, line, hash) => {
  expect(lineHash(text, line)).toBe(hash);
});
