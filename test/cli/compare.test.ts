import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { numbers, rowsOf } from "../report/reports.js";
import { fairshuffle } from "../support/cli.js";

const folder = mkdtempSync(join(tmpdir(), "fairshuffle-compare-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function file(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const logOf = (rows: unknown[][]) => rows.map((row) => `${row.join(" ")}\n`).join("");
const QUICK = ["--samples", "20000", "--seed", "1"];
const compare = (...args: string[]) => fairshuffle(["compare", ...args]);

function compared(...args: string[]) {
  const { status, stdout } = compare(...args, "--json");
  const json = JSON.parse(stdout);
  return { status, json, reports: json.results.map(({ report }) => report) };
}

test("compare prints verdicts, times, overlaid curves and heat maps, and its page shares one scale", {
  tags: "slow",
}, () => {
  const page = join(folder, "page.html");
  const { status, stdout } = compare("naive-swap", "fisher-yates", "--size", "4", ...QUICK, "--html", page);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^A {2}BIASED {2}naive-swap\n {3}Naive swap.*\nB {2}NO BIAS FOUND {2}fisher-yates/);
  expect(stdout).toMatch(/^B +4 +20,000 .* [\d.]+ [nµm]s$/m);
  expect(stdout).toMatch(/^ *\+[\d.]+% \|A+$/m);
  expect(stdout).toMatch(/^ *fair \|.*BBB/m);
  expect(stdout).toMatch(/^ +2 #+\S* +2 \.+$/m);
  expect(stdout).not.toContain("\x1b");
  const html = readFileSync(page, "utf8");
  const ends = html.match(/too often \+[\d.]+%/g);
  expect(ends).toEqual([ends[0], ends[0]]);
  expect(html).toContain("The 24 orders of 4 cards, sorted by count");
  expect(html).toContain("Time a shuffle");
});

test("compare --json holds, in order, the very reports that audit gives", { tags: "slow" }, () => {
  const { status, json, reports } = compared("fisher-yates", "inside-out", "--size", "4", ...QUICK);
  expect(status).toBe(0);
  expect(json).toMatchObject({ schemaVersion: 1, size: 4 });
  expect(json.results[0].nanosecondsPerShuffle).toBeGreaterThan(0);
  expect(reports[1]).toEqual(
    JSON.parse(fairshuffle(["audit", "inside-out", "--size", "4", ...QUICK, "--json"]).stdout),
  );
});

test("a log sets the deck, wherever it is listed, and is not timed", { tags: "slow" }, () => {
  const log = file("seven.txt", logOf(rowsOf("sattolo", numbers(7), 500)));
  const { json, reports } = compared("fisher-yates", log, ...QUICK);
  expect([json.size, reports[0].size, reports[1].size]).toEqual([7, 7, 7]);
  expect(reports.map(({ verdict }) => verdict)).toEqual(["no-bias-found", "biased"]);
  expect(json.results[1].nanosecondsPerShuffle).toBeNull();
});

test("a known algorithm imitates a log's draws", { tags: "slow" }, () => {
  const draws = rowsOf("fisher-yates", numbers(20), 500).map((row) => row.slice(0, 5).sort((a, b) => a - b));
  const { reports } = compared(file("lotto.txt", logOf(draws)), "fisher-yates", ...QUICK);
  expect(reports[1]).toMatchObject({ size: 20, pick: 5, unordered: true });
});

test("programs come last", { tags: "slow" }, () => {
  const program = file("same.cjs", 'process.stdout.write("1 2 3\\n".repeat(100));');
  const { reports } = compared(
    "--command",
    `"${process.execPath}" "${program}"`,
    "fisher-yates",
    "--samples",
    "300",
    "--seed",
    "1",
  );
  expect(reports.map(({ subject, size, verdict }) => [subject.kind, size, verdict])).toEqual([
    ["algorithm", 3, "no-bias-found"],
    ["program", 3, "biased"],
  ]);
});

test("too little data exits 3, and logs of unequal size are still compared", () => {
  const { status, stdout } = compare(
    file("two.txt", "1 2 3\n2 1 3\n"),
    file("five.txt", logOf(rowsOf("fisher-yates", numbers(5), 900))),
  );
  expect(status).toBe(3);
  expect(stdout).toMatch(/^A +3 +2 .*\nB +5 +900 /m);
});

test("a broken subject does not stop the rest, and its error stays text", { tags: "slow" }, () => {
  const broken = file(
    "broken.mjs",
    'export default (deck) => { if (Math.random() < 0.1) throw new Error("\\x1b[2Jgone"); deck.sort(() => Math.random() - 0.5); };',
  );
  const { status, stdout } = compare(broken, "fisher-yates", "--size", "3", ...QUICK);
  expect(status).toBe(1);
  expect(stdout).toMatch(/^A {2}BROKEN .*\n.*\\x1b\[2Jgone\nB {2}NO BIAS FOUND/);
});

test("--html never writes over a subject", () => {
  const log = file("precious.txt", "1 2 3\n");
  expect(compare("fisher-yates", log, "--html", log).status).toBe(2);
  expect(readFileSync(log, "utf8")).toBe("1 2 3\n");
});

test.each([
  [["fisher-yates"], /at least two/],
  [Array(9).fill("sattolo"), /at most 8/],
  [["-", "-"], /only once/],
  [["sattolo", ""], /is empty/],
  [["sattolo", "./nowhere.js"], /no file \.\/nowhere\.js/],
  [["sattolo", "riffle", "--column", "a"], /--column is for a log/],
])("compare %j is refused", (args, message) => {
  const { status, stdout, stderr } = compare(...args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});
