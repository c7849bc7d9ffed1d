import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createRandom, permutation, sample, shuffle, toShuffled } from "../../src/index.js";
import vectors from "../fixtures/seed-vectors.json";
import { ROOT } from "../support/cli.js";
import { range } from "../support/scripted-stream.js";
import * as twin from "../support/seed-format-twin.js";

const digest = (text: string) => createHash("sha256").update(text).digest("hex");

describe("the pinned vectors, which must never change", () => {
  test.each(vectors.shuffles)("permutation($n, { seed: $seed })", ({ seed, n, first, sha256 }) => {
    const order = permutation(n, { seed });
    expect([...order.subarray(0, first.length)]).toEqual(first);
    expect(digest(order.join())).toBe(sha256);
  });

  test.each(vectors.samples)("sample($n items, $count)", ({ seed, n, count, fromArray, fromIterable }) => {
    expect(sample(range(n), count, { seed })).toEqual(fromArray);
    expect(sample(range(n).values(), count, { seed })).toEqual(fromIterable);
  });

  test.each(vectors.below)("below($bound)", ({ seed, bound, values }) => {
    const random = createRandom(seed);
    expect(values.map(() => random.below(bound))).toEqual(values);
  });

  test.each(vectors.fractions)("fractions", ({ seed, values }) => {
    expect(values.map(createRandom(seed))).toEqual(values);
  });

  test.skipIf(spawnSync("python3", ["--version"]).error)("the Python example gives them too", { tags: "slow" }, () => {
    for (const { seed, n, sha256 } of vectors.shuffles.filter(({ n }) => [10, 52, 4098, 65_537].includes(n))) {
      const run = spawnSync("python3", ["examples/seed_format.py", seed, `${n}`], { cwd: ROOT, encoding: "utf8" });
      expect(digest(run.stdout.trim())).toBe(sha256);
    }
  });
});

describe("against the twin", () => {
  const sizes = fc.oneof(
    fc.nat(70),
    fc.nat(3000),
    fc.integer({ min: 4090, max: 4102 }),
    fc.integer({ min: 5115, max: 5125 }),
  );

  test("one generator through many calls", () => {
    const call = fc.record({ kind: fc.constantFrom("shuffle", "array", "stream"), n: sizes, part: fc.nat() });
    fc.assert(
      fc.property(fc.string(), fc.array(call, { maxLength: 5 }), (seed, calls) => {
        const [random, words] = [createRandom(seed), twin.wordsOfSeed(seed)];
        for (const { kind, n, part } of calls) {
          const count = part % (n + 1);
          if (kind === "shuffle") expect(shuffle(range(n), { random })).toEqual(twin.shuffled(range(n), words));
          if (kind === "array")
            expect(sample(range(n), count, { random })).toEqual(twin.sampleOfArray(range(n), count, words));
          if (kind === "stream")
            expect(sample(new Set(range(n)), count, { random })).toEqual(twin.sampleOfStream(range(n), count, words));
        }
      }),
    );
  });

  test.each([65_536, 65_537, 65_538, 65_539, 65_540])("%i items, and the draw after them", (n) => {
    const [random, words] = [createRandom(n), twin.wordsOfSeed(n)];
    expect(toShuffled(range(n), { random }).join()).toBe(twin.shuffled(range(n), words).join());
    expect(random()).toBe(twin.fraction(words));
  });

  test("buckets within buckets", { tags: "slow" }, () => {
    // At 2^24 items about half of the buckets are dealt again. The twin follows the first few, which hold both kinds.
    const n = 2 ** 24;
    const order = permutation(n, { seed: "deep" });
    const words = twin.wordsOfSeed("deep");
    const keys = range(256).map(() => new Uint8Array(Uint32Array.from(range(8), () => Number(words())).buffer));
    const buckets = range(6).map((): number[] => []);
    for (let i = 0; i < n; i += 4) {
      const word = Number(words());
      for (let k = 0; k < 4; k++) buckets[(word >>> (8 * k)) & 255]?.push(i + k);
    }
    expect(new Set(buckets.map((bucket) => bucket.length > 65_536)).size).toBe(2);
    const expected = buckets.flatMap((bucket, b) => twin.shuffled(bucket, twin.wordsOfKey(keys[b])));
    expect(digest(order.subarray(0, expected.length).join())).toBe(digest(expected.join()));
  });

  const containers = {
    strings: (values: number[]) => values.map(String),
    fractions: (values: number[]) => values.map((value) => value + 0.5),
    mixed: (values: number[]) => values.map((value) => [`${value}`, value, value / 7][value % 3]),
    Buffer: (values: number[]) => Buffer.from(values),
    Int16Array: (values: number[]) => Int16Array.from(values),
    Float32Array: (values: number[]) => Float32Array.from(values),
    Float64Array: (values: number[]) => Float64Array.from(values),
    BigInt64Array: (values: number[]) => BigInt64Array.from(values, BigInt),
    "part of a Uint32Array": (values: number[]) => Uint32Array.from([9, ...values, 9]).subarray(1, -1),
  };

  test.each(Object.keys(containers))("the order is the same in %s", (name) => {
    for (const n of [0, 1, 2, 3, 5, 52, 1027, 4097, 6001, 65_537]) {
      const items = containers[name](range(n));
      expect(shuffle(items, { seed: n })).toBe(items);
      expect(items.join()).toBe(containers[name](twin.shuffled(range(n), twin.wordsOfSeed(n))).join());
    }
  });
});
