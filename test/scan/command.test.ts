import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { search } from "../../dist/scan/search.js";
import { alphaAmong } from "../../src/scan/judge.js";
import { fairshuffle } from "../support/cli.js";
import { COIN_SORT, FISHER_YATES, project } from "./project.js";

const scanIn = (cwd: string, ...args: string[]) => fairshuffle(["scan", ...args], { cwd });
const verdictsOf = ({ findings }) => findings.map(({ path, line, verdict }) => `${path}:${line} ${verdict}`);

const NEEDS_A_PACKAGE = FISHER_YATES.replace(
  "Math.floor(Math.random() * (i + 1))",
  "pickSeat(Math.random(), i)",
).concat('import { pickSeat } from "seating";\n');

test("a scan judges each shuffle, runs no top level, and exits 1 on a bias", () => {
  const folder = project({
    "src/quiz.js": `require("node:fs").writeFileSync("ran", "");\n${COIN_SORT}`,
    "src/deck.ts": FISHER_YATES,
    "src/pick.js": "export const any = (items) => items.slice()[Math.floor(Math.random() * items.length)];",
    "tools/deal.py": "",
  });
  const { status, stdout, stderr } = scanIn(folder, "--json", "--sarif", "out.sarif");
  const scan = JSON.parse(stdout);
  expect([status, stderr]).toEqual([1, ""]);
  expect(verdictsOf(scan)).toEqual(["src/deck.ts:2 no-bias-found", "src/quiz.js:2 biased"]);
  expect(scan).toMatchObject({ schemaVersion: 1, files: 3, otherLanguages: { Python: 1 } });
  expect(scan.findings[1]).toMatchObject({
    endLine: 2,
    name: "mix",
    diagnosis: { id: "random-comparator" },
    reason: null,
    effect: expect.stringContaining("times as often"),
    replacement: { code: "toShuffled(items)" },
    command: "npx fairshuffle audit src/quiz.js:2",
  });
  expect(JSON.parse(readFileSync(join(folder, "out.sarif"), "utf8")).runs[0].results).toHaveLength(1);
  expect(() => readFileSync(join(folder, "ran"))).toThrow();
});

test("what is silenced, not judged or unreadable is told of, and fails nothing", () => {
  const folder = project({
    "confetti.js": `// fairshuffle-ignore: only confetti\n${COIN_SORT}`,
    "seats.js": NEEDS_A_PACKAGE,
    "bad.js": `${COIN_SORT}}{`,
    "deep.js": `${COIN_SORT}${"[".repeat(100_000)}${"]".repeat(100_000)}`,
    "huge.js": "",
  });
  truncateSync(join(folder, "huge.js"), 5e6);
  const { status, stdout } = scanIn(folder);
  expect(stdout).toMatch(/^seats\.js:2 {2}NOT JUDGED {2}mix\nReason .*pickSeat/);
  expect(stdout).toMatch(/bad\.js does not parse.*\n.*deep\.js is nested too deeply.*\n.*huge\.js is over 4 MB/);
  expect(stdout).toContain("2 shuffles in 2 files: 1 not judged, 1 silenced.");
  expect(status).toBe(0);
});

test.each([
  [["missing"], "Cannot scan missing: no such file"],
  [["--sarif", "no/folder/out.sarif"], "Cannot write"],
  [["--sarif", "deck.js"], "would write over deck.js"],
  [["--fast"], "unknown option"],
])("scan %j exits 2", (args, message) => {
  const folder = project({ "deck.js": FISHER_YATES });
  expect(scanIn(folder, ...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(readFileSync(join(folder, "deck.js"), "utf8")).toBe(FISHER_YATES);
});

test.each([1, 1000, 50_000])("%i shuffles share a false-alarm rate of at most 1e-6", (count) => {
  expect(alphaAmong(count) * count).toBeLessThanOrEqual(1e-6 * (1 + Number.EPSILON));
});

describe("at length", { tags: "slow" }, () => {
  test("two runs print the same, and the command that a finding names agrees with it", () => {
    const folder = project({
      "a.js": Buffer.from(`\ufeff${FISHER_YATES}`, "utf16le"),
      "b.js": `// fairshuffle-ignore\n${COIN_SORT}`,
    });
    const { stdout } = scanIn(folder);
    expect(scanIn(folder).stdout).toBe(stdout);
    expect(stdout).toContain("a.js:2  NO BIAS FOUND");
    expect(stdout).toContain("gives no reason");
    const [, subject] = /^Report +npx fairshuffle audit (.*)/m.exec(stdout) ?? [];
    expect(fairshuffle(["audit", subject], { cwd: folder }).status).toBe(1);
  });

  test("code that hangs costs that file alone", () => {
    const folder = project({
      "a.js": FISHER_YATES.replace("const j", "while (items.length);\n    const j"),
      "b.js": COIN_SORT,
    });
    expect(verdictsOf(JSON.parse(scanIn(folder, "--json").stdout))).toEqual([
      expect.stringMatching(/^a\.js:2 (broken|not-judged)$/),
      "b.js:1 biased",
    ]);
  });

  test.each([
    ["needs over 40 MB to search", { seconds: 100, megabytes: 40 }],
    ["takes over 0.5 s to search", { seconds: 0.5, megabytes: 2000 }],
  ])("a file that %s costs that file alone", async (expected, limits) => {
    const folder = project({ "a.js": "", "b.js": COIN_SORT + "f(a);".repeat(750_000), "c.js": "" });
    const files = ["a.js", "b.js", "c.js"].map((name) => ({ path: join(folder, name), isNamed: true }));
    const seen: string[] = [];
    await search(files, (_, { kind, reason }) => seen.push(reason ?? kind), limits);
    expect(seen).toEqual(["clear", expected, "clear"]);
  });
});
