// The vectors come from examples/draw_format.py, and must never change.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { announceDraw, runDraw, verifyDraw } from "../../src/draw/index.js";
import { readableJson } from "../../src/draw/json.js";
import vectors from "../fixtures/draw-vectors.json";
import { scratchFolder } from "../packaging/scratch.js";
import { ROOT } from "../support/cli.js";
import { range } from "../support/scripted-stream.js";
import { eventResult } from "./support.js";

const folder = scratchFolder();

test.each(vectors)("the draw $record.fingerprint is announced, run and verified as pinned", (pinned) => {
  const { entrants, winners, source, fingerprint } = pinned.record;
  const { round, event } = source;
  const { record } = announceDraw(entrants, { winners, round, event });
  const chance = event ? { outcome: pinned.outcome } : { beacon: { round, signature: pinned.outcome } };
  expect(runDraw(record, chance).result).toEqual(pinned);
  expect(verifyDraw([...readableJson(pinned)].join(""), { fingerprint })).toMatchObject({
    verified: true,
    differences: [],
  });
});

test("the page's example is the first vector", () => {
  const page = readFileSync(join(ROOT, "docs/draw.md"), "utf8");
  const [text] = /^fairshuffle draw 1 record\n[^`]*/m.exec(page);
  expect(createHash("sha256").update(text).digest("hex")).toBe(vectors[0].record.fingerprint);
  expect(JSON.parse(/^```json\n([^`]*)/m.exec(page)[1])).toEqual(vectors[0]);
});

test.skipIf(spawnSync("python3", ["--version"]).error)(
  "the Python example recomputes a result",
  { tags: "slow" },
  () => {
    const python = (result) => {
      writeFileSync(join(folder, "result.json"), [...readableJson(result)].join(""));
      return spawnSync("python3", ["-B", "examples/draw_format.py", join(folder, "result.json")], { cwd: ROOT }).status;
    };
    // More entrants than are hashed in one piece.
    const result = eventResult(range(4100).map((i) => ({ name: `Zoë ${i}`, tickets: 1 + ((i * i) % 97) })));
    expect(python(result)).toBe(0);
    expect(python(vectors[0])).toBe(0);
    expect(python({ ...vectors[0], order: vectors[0].order.toReversed() })).toBe(1);
  },
);
