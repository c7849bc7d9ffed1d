import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import loadAssembler from "wabt";
import { createStage } from "../../src/lines/kernels/stage.js";

test("simd-binary.ts is simd.wat, assembled", async () => {
  const source = readFileSync(new URL("../../src/lines/kernels/simd.wat", import.meta.url), "utf8");
  const { buffer } = (await loadAssembler()).parseWat("simd.wat", source).toBinary({});
  const text = Buffer.from(buffer).toString("base64");
  await expect(
    `// Assembled from simd.wat, which says how.\nexport const SIMD_BINARY: string =\n  "${text}";\n`,
  ).toMatchFileSnapshot("../../src/lines/kernels/simd-binary.ts");
});

describe.each([true, false])("with SIMD %s", (useSimd) => {
  const stage = createStage(400, 400, useSimd);
  const { source, target, bounds, order } = stage;

  test("the kernels are the ones asked for", () => {
    expect(`${stage.split}`.includes("[native code]")).toBe(useSimd);
  });

  test("split finds what a byte-by-byte search finds, and nothing outside its range", () => {
    const bytes = fc.array(fc.constantFrom(0, 1, 9, 10, 11, 0x7f, 0x80, 0x8a, 0xff), { maxLength: 200, size: "max" });
    fc.assert(
      fc.property(bytes, fc.nat(5), fc.constantFrom(0, 10), (values, start, terminator) => {
        source.bytes.fill(terminator).set(values, start);
        const count = stage.split(start, start + values.length, terminator);
        expect([...bounds.subarray(1, count + 1)]).toEqual(
          values.flatMap((value, i) => (value === terminator ? [start + i + 1] : [])),
        );
      }),
      { numRuns: 500 },
    );
  });

  test("gather joins whole pieces in order, for as long as they fit", () => {
    const piece = fc.uint8Array({ minLength: 1, maxLength: 100, size: "max" });
    fc.assert(
      fc.property(fc.tuple(piece, piece, piece, piece), fc.array(fc.nat(3)), fc.nat(400), (pieces, picks, room) => {
        source.bytes.set(Buffer.concat(pieces));
        bounds[0] = 0;
        for (const [i, { length }] of pieces.entries()) bounds[i + 1] = bounds[i] + length;
        order.set([0, ...picks]);
        const joined = (count: number) => Buffer.concat(picks.slice(0, count).map((i) => pieces[i]));
        const [next, filled] = stage.gather(1, 1 + picks.length, room);
        expect(target.bytes.subarray(0, filled)).toEqual(joined(next - 1));
        expect(filled).toBeLessThanOrEqual(room);
        if (next <= picks.length) expect(joined(next).length).toBeGreaterThan(room);
      }),
      { numRuns: 500 },
    );
  });
});
