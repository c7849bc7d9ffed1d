import { createWriteStream, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable, Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { toShuffled } from "../../src/index.js";
import { shuffleLines } from "../../src/lines/index.js";
import { collector, numbered, scratch } from "../support/lines.js";

test("shuffleLines takes paths, URLs and streams, and counts the records", async () => {
  const directory = scratch();
  const [input, output] = [join(directory, "in"), join(directory, "out")];
  writeFileSync(input, "h\na\nb\n");
  const web = new Blob(["h\nd\n"]).stream();
  const result = await shuffleLines(
    [pathToFileURL(input), Readable.from(["h\n", "c"]), web],
    createWriteStream(output),
    { seed: 7, header: true },
  );
  expect(result).toEqual({ records: 4 });
  expect(readFileSync(output, "utf8")).toBe(`h\n${toShuffled(["a\n", "b\n", "c\n", "d\n"], { seed: 7 }).join("")}`);
});

test.each([
  [{ sed: 1 }, TypeError, /no option sed/],
  [{ csv: "yes" }, TypeError, /boolean/],
  [{ count: -1 }, RangeError, /whole number/],
  [{ header: 1.5 }, RangeError, /whole number/],
  [{ memory: "lots" }, RangeError, /512M/],
  [{ memory: 0 }, RangeError, /512M/],
  [{ seed: Number.NaN }, RangeError, /finite/],
])("the options %o are refused", async (options, kind, message) => {
  const error = await shuffleLines(Readable.from([]), collector().stream, options).catch((reason) => reason);
  expect(error).toBeInstanceOf(kind);
  expect(error.message).toMatch(message);
});

test("a missing file keeps the system's code", async () => {
  await expect(shuffleLines(join(scratch(), "none"), collector().stream)).rejects.toMatchObject({ code: "ENOENT" });
});

test("a read error after spilling leaves the old file, and nothing else on disk or open", async () => {
  const directory = scratch();
  const output = join(directory, "out");
  writeFileSync(output, "old\n");
  const openFiles = () => (existsSync("/dev/fd") ? readdirSync("/dev/fd").length : 0);
  const before = openFiles();
  async function* failing() {
    yield numbered(600_000).join("");
    throw new Error("bad sector");
  }
  await expect(shuffleLines(failing(), output, { memory: "1M", tempDir: directory })).rejects.toThrow(
    /cannot read .*bad sector/,
  );
  expect([readdirSync(directory), readFileSync(output, "utf8"), openFiles()]).toEqual([["out"], "old\n", before]);
});

test("an output stream's failure is the call's", async () => {
  const broken = new Writable({ write: (_part, _encoding, done) => done(new Error("no room")) });
  await expect(shuffleLines(Readable.from(["a\n"]), broken)).rejects.toThrow(/cannot write .*no room/);
});

test("a signal stops a stalled input, a stalled output and an endless one", async () => {
  const directory = scratch();
  const stop = () => ({ signal: AbortSignal.timeout(30) });
  const timedOut = { name: "TimeoutError" };
  await expect(shuffleLines(new PassThrough(), join(directory, "out"), stop())).rejects.toMatchObject(timedOut);
  await expect(shuffleLines(Readable.from(["a\n"]), new Writable({ write() {} }), stop())).rejects.toMatchObject(
    timedOut,
  );
  await expect(
    shuffleLines(Readable.from(["a\n"]), join(directory, "out"), { repeat: true, ...stop() }),
  ).rejects.toMatchObject(timedOut);
  expect(readdirSync(directory)).toEqual([]);
});
