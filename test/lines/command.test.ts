import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toShuffled } from "../../src/index.js";
import { COMMAND, fairshuffle } from "../support/cli.js";
import { numbered, scratch, shuffled } from "../support/lines.js";
import * as twin from "../support/seed-format-twin.js";

const lines = (args: string[], options = {}) => fairshuffle(["lines", ...args], options);

test("--seed gives the library's order from a file or a pipe, at any --memory", { tags: "slow" }, () => {
  const records = numbered(600_000);
  const [file, input] = [join(scratch(), "in"), records.join("")];
  writeFileSync(file, input);
  const expected = toShuffled(records, { seed: 42 }).join("");
  for (const memory of [[], ["--memory", "1M"], ["--memory=12MiB"]]) {
    expect(lines(["--seed", "42", ...memory, file]).stdout === expected).toBe(true);
    expect(lines(["--seed=42", ...memory], { input }).stdout === expected).toBe(true);
  }
});

test("-e, -i and a pipe agree, with an empty seed too", () => {
  const expected = toShuffled(["1\n", "2\n", "3\n", "4\n", "5\n"], { seed: "" }).join("");
  for (const args of [["-e", ..."12345"], ["-i1-5"], []])
    expect(lines(["--seed=", ...args], { input: "1\n2\n3\n4\n5" }).stdout).toBe(expected);
});

test("--random-source takes the file's bytes as the seed", () => {
  const source = join(scratch(), "source");
  writeFileSync(source, "some bytes");
  expect(lines(["-i1-50", `--random-source=${source}`]).stdout).toBe(lines(["-i1-50", "--seed", "some bytes"]).stdout);
});

test("a .csv gets a hint unless --csv or --header is given", () => {
  const file = join(scratch(), "data.CSV");
  writeFileSync(file, "h\na\n");
  expect(lines([file])).toMatchObject({ status: 0, stderr: expect.stringMatching(/hint: .*--csv/) });
  for (const flag of ["--csv", "--header", "--header=0"]) expect(lines([flag, file]).stderr).toBe("");
});

test("--csv gives a hint when a title stands above the header", () => {
  const input = "Survey\nid,age\n1,20\n2,30\n3,40\n";
  expect(lines(["--csv"], { input })).toMatchObject({ status: 0, stderr: expect.stringMatching(/hint: .*--header=N/) });
  expect(lines(["--csv", "--header=2"], { input })).toMatchObject({
    stdout: expect.stringMatching(/^Survey\nid/),
    stderr: "",
  });
});

test.each([
  ["padded with commas", "Report,,,\n,,,\nid,name,age,town\n", 3],
  ["padded with quoted blanks", '"Report","","",""\r\nid,name,age,town\n', 2],
  ["in two cells", "Report,,,2024\nid,name,age,town\n", 2],
  ["with a comma of its own", "Report, 2024\n\nid,name,age,town\n", 3],
  ["under sep=", "sep=,\nReport,,,\nid,name,age,town\n", 3],
  ["absent", "id,name,age,town\n", undefined],
  ["absent, under sep=", "sep=,\nid,name,age,town\n", undefined],
  ["absent, with two columns unnamed", ",name,age,\n", undefined],
])("the hint counts the lines to keep when a title is %s", async (_, top, count) => {
  const hints: string[] = [];
  await shuffled([top + "1,Ada,36,London\n".repeat(6)], { csv: true, onHint: (hint) => hints.push(hint) });
  expect(hints).toEqual(count ? [expect.stringContaining(`--header=${count}.`)] : []);
});

test("-i takes all 2^64 numbers, and says what is wrong with a range", () => {
  const words = twin.wordsOfSeed(1);
  const expected = [0n, 1n, 2n].map((step) => `${twin.bigBelow(words, 2n ** 64n - step)}\n`).join("");
  expect(lines(["--seed=1", "-i", "0-18446744073709551615", "-n3"]).stdout).toBe(expected);
  expect(lines(["-i", "0-18446744073709551615"]).stderr).toMatch(/Take fewer, with -n/);
  expect(lines(["-i", "5-3"]).stderr).toMatch(/lower number first/);
});

test("--csv gives a hint when quotes are escaped with a backslash, and not when a field ends in one", () => {
  expect(lines(["--csv"], { input: 'id,t\n1,"5\\" disk"\n' }).stderr).toMatch(/hint: .*Only "" is understood/);
  expect(lines(["--csv"], { input: 'id,t\n"C:\\","a\\""b"\n' }).stderr).toBe("");
});

test("it works with WebAssembly switched off", () => {
  const run = spawnSync(process.execPath, ["--jitless", COMMAND, "lines", "--seed=1", "-i1-99999"], {
    encoding: "utf8",
  });
  expect(run).toMatchObject({ status: 0, stdout: lines(["--seed=1", "-i1-99999"]).stdout });
});

test.each([
  [["--memory", "lots"], /invalid memory size: 'lots'/],
  [["--header=x"], /invalid number of header lines/],
  [["--seed=1", "--random-source=x"], /cannot combine/],
  [["--csv", "-i1-3"], /for files/],
  [["--csv"], /standard input, line 2: a quote/],
  [["--memory=1", "--temp-dir=/no/such/place"], /temporary file in \/no\/such\/place: no such file/],
  [["no\x1b[2Jfile"], /cannot read no\\x1b\[2Jfile/],
])("%j fails with one line that gives the cause", (args, message) => {
  const { status, stdout, stderr } = lines(args, { input: 'h\n"a\n' });
  expect({ status, stdout, lines: stderr.split("\n").length }).toEqual({ status: 1, stdout: "", lines: 2 });
  expect(stderr).toMatch(message);
});

test("it is in the program's help, and has its own", () => {
  expect(fairshuffle(["--help"]).stdout).toMatch(/^ {2}lines /m);
  expect(lines(["--help"]).stdout).toContain("--temp-dir");
  expect(fairshuffle(["help", "lines"]).stdout).toBe(lines(["--help"]).stdout);
  expect(lines(["--version"]).stdout).toBe(fairshuffle(["--version"]).stdout);
});

const hasScript = /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? "");

test.skipIf(!hasScript)("a slow run shows its progress on a terminal, clears it, and shows none elsewhere", () => {
  const env = { ...process.env, NODE: process.execPath, COMMAND, TERM: "xterm" };
  // The pause begins once the command is reading, as the pipe holds little.
  const slow = '(seq 200000; sleep 0.7; seq 900000) | "$NODE" "$COMMAND" lines -o /dev/null';
  const shown = spawnSync("script", ["-qec", slow, "/dev/null"], { env, encoding: "utf8" }).stdout;
  expect(shown).toContain("fairshuffle lines: reading 4 MB");
  expect(shown.endsWith("\r\x1b[K")).toBe(true);
  expect(spawnSync("sh", ["-c", slow], { env, encoding: "utf8" })).toMatchObject({ status: 0, stderr: "" });
});
