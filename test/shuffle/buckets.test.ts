import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import loadAssembler from "wabt";
import { createRandom, permutation, shuffle } from "../../src/index.js";
import { streamOf } from "../../src/random/create-random.js";
import { BUCKET_KEY_WORDS } from "../../src/shuffle/bucket-format.js";
import { startPlainOrder } from "../../src/shuffle/buckets.js";
import { shuffleThroughPiles } from "../../src/shuffle/piles.js";
import { shuffleWithSimd } from "../../src/shuffle/simd-buckets.js";
import { range, scriptedStream } from "../support/scripted-stream.js";
import * as twin from "../support/seed-format-twin.js";

const firstDifference = (a, b) => (a.length === b.length ? a.findIndex((item, i) => !Object.is(item, b[i])) : "length");

test("simd-binary.ts is simd-buckets.wat, assembled", async () => {
  const source = readFileSync(new URL("../../src/shuffle/simd-buckets.wat", import.meta.url), "utf8");
  const { buffer } = (await loadAssembler()).parseWat("simd-buckets.wat", source).toBinary({});
  const text = Buffer.from(buffer).toString("base64");
  await expect(
    `// Assembled from simd-buckets.wat, which says how.\nexport const SIMD_BINARY: string =\n  "${text}";\n`,
  ).toMatchFileSnapshot("../../src/shuffle/simd-binary.ts");
});

const kinds = {
  integers: (values: number[]) => values.map((value) => value - 1000),
  "integers and one -0": (values: number[]) => values.map((value) => (value === 9999 ? -0 : value)),
  "integers and one too large": (values: number[]) => values.map((value) => (value === 70_000 ? 2 ** 31 : value)),
  fractions: (values: number[]) => values.map((value) => value + 0.5),
  strings: (values: number[]) => values.map(String),
  Uint16Array: (values: number[]) => Uint16Array.from(values),
  Float32Array: (values: number[]) => Float32Array.from(values, (value) => value / 3),
  BigInt64Array: (values: number[]) => BigInt64Array.from(values, BigInt),
};

describe.each([
  ["plain", (...args) => shuffleThroughPiles(...args, startPlainOrder())],
  ["SIMD", (...args) => expect(shuffleWithSimd(...args, startPlainOrder())).toBe(true)],
])("the %s loops", (_, run) => {
  function shuffled(items, seed: number) {
    const stream = streamOf(createRandom(seed));
    run(items, stream.fill(new Int32Array(BUCKET_KEY_WORDS)), stream);
    return items;
  }

  // At this size about half of the piles fill.
  const order = twin.shuffled(range(262_147), twin.wordsOfSeed(1));

  test.each(Object.keys(kinds))("give the twin's order in %s", (kind) => {
    expect(firstDifference(shuffled(kinds[kind](range(order.length)), 1), kinds[kind](order))).toBe(-1);
  });

  test("agree with the copy's order when buckets have many blocks and draws of both widths", () => {
    const n = 1_100_002;
    const fractions = Float64Array.from(permutation(n, { seed: 2 }));
    expect(firstDifference(shuffled(Float64Array.from(range(n)), 2), fractions)).toBe(-1);
  });

  test("lose nothing to a read-only element, wherever it is", () => {
    for (const place of [0, 40_000, 66_000]) {
      const items = Object.defineProperty(range(66_001), place, { writable: false });
      expect(() => shuffled(items, place)).toThrow(TypeError);
      expect(firstDifference(items, range(66_001))).toBe(-1);
    }
  });
});

test.each([
  ["all the same", () => 7],
  ["in runs", (i: number) => (i >> 10) & 255],
  ["falling, among three buckets", (i: number) => 255 - Math.floor(i / 2000)],
])("piles keep each bucket in order when the labels are %s", (_, labelOf) => {
  const labels = Uint8Array.from(range(5004), labelOf);
  const items = range(5003);
  const unshuffled = (_keys, _bucket, size: number) => Uint32Array.from(range(size));
  shuffleThroughPiles(items, new Int32Array(), scriptedStream(new Int32Array(labels.buffer)), unshuffled);
  expect(items).toEqual(range(5003).sort((a, b) => labels[a] - labels[b]));
});

test.each(["integers", "strings"])("a long list of %s may start another long shuffle midway", (kind) => {
  const create = () => kinds[kind](range(66_000));
  let writes = 0;
  const reactive = new Proxy(create(), {
    set(target, index, value) {
      if (++writes % 40_000 === 0) shuffle(create(), { seed: 2 });
      return Reflect.set(target, index, value);
    },
  });
  expect(firstDifference(shuffle(reactive, { seed: 1 }), shuffle(create(), { seed: 1 }))).toBe(-1);
});
