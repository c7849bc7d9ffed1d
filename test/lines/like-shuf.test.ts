// @module-tag slow
// The same arguments go to GNU shuf and to us. The orders differ, so the records are compared sorted, or only counted.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, describe, expect, test } from "vitest";
import { COMMAND } from "../support/cli.js";

const hasShuf = /GNU/.test(spawnSync("shuf", ["--version"], { encoding: "utf8" }).stdout ?? "");
const directory = mkdtempSync(join(tmpdir(), "fairshuffle-shuf-"));
afterAll(() => rmSync(directory, { recursive: true }));
writeFileSync(join(directory, "file"), Buffer.from("one\n\ntwo\0\xff\none\nno ending", "latin1"));
writeFileSync(join(directory, "empty"), "");
writeFileSync(join(directory, "noise"), readFileSync(import.meta.filename));

async function outcome(program: string, args: string, exact: boolean) {
  const env = { ...process.env, NODE: process.execPath, COMMAND };
  const child = spawn("sh", ["-c", `printf 'a\\nb\\nc\\n' | ${program} ${args}`], { cwd: directory, env });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout.setEncoding("latin1")),
    text(child.stderr),
    once(child, "close"),
  ]);
  const records = stdout.split(/(^| )(-[a-y]*z|--z)/.test(args) ? /(?<=\0)/ : /(?<=\n)/).sort();
  return { status, complains: stderr !== "", records: exact ? records : stdout && records.length };
}

const compare = (exact: boolean) => async (args: string) =>
  expect(await outcome('"$NODE" "$COMMAND" lines', args, exact)).toEqual(await outcome("shuf", args, exact));

describe.skipIf(!hasShuf)("as in shuf", () => {
  // biome-ignore format: a list
  test.concurrent.each([
    "", "-", "file", "empty", "-- file", "-z file", "--zero file", "/dev/stdin", "-n 0", "-n0 missing", "-n 9 file",
    "-e", "-e a '' 'b c' -", "-ez 'a\nb' c", "x -e y -- -n", "--ec x", "-e \"$(printf 'caf\\351')\"",
    "-i 3-12", "-i0-0", "-i 5-4", "-zi1-3", "--in=1-3", "-i ' +1-+2'", "-i 18446744073709551613-18446744073709551615",
    "-rn3 -e x", "-r -n0 empty", "-ri 7-7 -n2", "-n 99999999999999999999999", "--random-source=noise file",
    "-o out1 && cat out1", "--output out2 -oout2 file && cat out2", "-n0 -o out3 && cat out3", "-o /dev/null", "-e a -o /dev/stdout | cat",
    "-re y | head -n 3", "-i 1-300000 | head -n 0",
    "missing", ".", "-x", "--nope", "--r", "--he", "--echo=1", "-n", "-n x", "-n -1", "-n ''", "-n 1k", "-n 1.5",
    "-i 5-3", "-i 5", "-i 1-", "-i -1-2", "-i 1-2-3", "-i 0-18446744073709551615", "-i 1-18446744073709551616",
    "-i 1-2 -i 1-2", "-i 1-2 file", "-e -i 1-2", "-r empty", "-re", "-ri 5-4", "-o a -o b", "-o missing/out", "-o .", "-o ''",
    "--random-source=missing", "--random-source=empty", "--random-source=noise --random-source=file", "-i 1-18446744073709551615",
  ])("the same records and status from: %s", compare(true));

  // biome-ignore format: a list
  test.concurrent.each([
    "-n 2", "-n2 file", "file -n 1", "-n 3 -n 1 -n 2", "--head-count=2", "--head 2", "-n ' +2'", "-rn 7", "--rep -n7 file",
    "-e a b c -n 2", "-i 1-100 -n 5", "-i 1-18446744073709551614 -n 2", "-ri 1-2 -n 9", "-n 2 --random-source /dev/urandom",
  ])("as many records from: %s", compare(false));
});
