import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fingerprintOf } from "../../src/draw/format.js";
import { runDraw } from "../../src/draw/index.js";
import vectors from "../fixtures/draw-vectors.json";
import { scratchFolder } from "../packaging/scratch.js";
import { fairshuffle, ROOT } from "../support/cli.js";
import { DICE, eventResult, ROUND_123 } from "./support.js";

const cwd = scratchFolder();
const draw = (args: string, input?) => fairshuffle(["draw", ...args.split(" ")], { cwd, input });
const read = (file: string) => readFileSync(join(cwd, file), "utf8");

const [pinned] = vectors;
const { fingerprint } = pinned.record;
const LIST = "name,tickets\nAna,1\nBo,2\nCy,3\nDi,4\n";
const ANNOUNCE = "announce - --column name --tickets tickets --winners 2 --round 123 -o";

test("announce, run and verify give the pinned draw", { tags: "slow" }, () => {
  const announced = draw(`${ANNOUNCE} draw.json`, LIST);
  expect(announced.stdout).toContain(fingerprint);
  expect(announced.stdout).toMatch(/https:\/\/api\.drand\.sh\/52db9ba7\w{56}\/public\/123 /);
  expect(announced.stderr).toContain("rehearsal");

  expect(draw("run draw.json --beacon - -o result.json", JSON.stringify(ROUND_123)).stdout).toMatch(/^Winners +1\. Cy/);
  expect(JSON.parse(read("result.json"))).toEqual(pinned);

  const { status, stdout } = draw(`verify result.json --fingerprint ${fingerprint} --name ana`);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^VERIFIED.*Ana \(entry 1\): place 4 of 4, substitute 2.*Cannot know.*published before.*only one/s,
  );
});

test("verify exits 1 for a changed result, without its winners, and 2 for an unreadable one", () => {
  const changed = draw("verify - --name Ana", JSON.stringify({ ...pinned, record: { ...pinned.record, winners: 3 } }));
  expect(changed).toMatchObject({ status: 1, stdout: expect.stringMatching(/^NOT VERIFIED.*record was changed/s) });
  expect(changed.stdout).not.toContain("Cy");
  expect(draw("verify missing.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Cannot read missing.json"),
  });
});

test("nothing is written over a draw, and no fingerprint is printed without its record", { tags: "slow" }, () => {
  draw(`${ANNOUNCE} kept.json`, LIST);
  const kept = read("kept.json");
  expect(draw(`${ANNOUNCE} kept.json`, LIST).status).toBe(0);
  expect(draw(`${ANNOUNCE} kept.json`, `${LIST}Ed,5\n`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("another draw"),
  });
  writeFileSync(join(cwd, "b.json"), JSON.stringify(ROUND_123));
  expect(draw("run kept.json --beacon b.json -o kept.json").stderr).toContain("would write over");
  expect(draw("run - --beacon b.json -o kept.json", kept).stderr).toContain("another draw");
  expect(read("kept.json")).toBe(kept);

  const early = draw("run kept.json --beacon - -o early.json", "");
  expect(early).toMatchObject({ status: 2, stderr: expect.stringMatching(/is empty.*needs round 123, due at/s) });
  expect(existsSync(join(cwd, "early.json"))).toBe(false);
});

test("a result saved as UTF-16 or with a byte-order mark verifies", { tags: "slow" }, () => {
  for (const encoding of ["utf16le", "utf8"]) {
    writeFileSync(join(cwd, "saved.json"), `\ufeff${JSON.stringify(eventResult(["Zoë", "李雷"]), null, 4)}`, encoding);
    expect(draw("verify saved.json").status).toBe(0);
  }
});

test("names stay text in the terminal, even in a record that another program wrote", () => {
  const { record } = eventResult(["x"]);
  const forged = {
    ...record,
    source: { event: "\x1b]0;dice\x07" },
    entrants: [{ name: "\x1b[2J\u202eAna\r\x9b", tickets: 1 }],
  };
  const { result } = runDraw({ ...forged, fingerprint: fingerprintOf(forged) }, { outcome: DICE });
  const { status, stdout } = draw("verify - --name ana", JSON.stringify(result));
  expect(status).toBe(0);
  expect(stdout).toContain("\\x1b[2J\\u202eAna\\x0d\\x9b");
  expect(stdout).not.toMatch(/[^\n -~]/);
});

test("no other command or entry point imports the draw, or its cryptography", () => {
  const src = join(ROOT, "src");
  const importers = readdirSync(src, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.c?ts$/.test(file) && !/(^|[\\/])draw[\\/]/.test(file))
    .filter((file) =>
      /from "(?:@noble\/|[./]+(?:cli\/)?draw\/|[./]+commands\/draw)/.test(readFileSync(join(src, file), "utf8")),
    );
  expect(importers).toEqual([join("cli", "commands", "draw.ts")]);
});
