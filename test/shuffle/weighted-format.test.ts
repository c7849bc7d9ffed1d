// Weighted orders and derangements. Their vectors come from examples/seed_format.py, which works in exact fractions.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createRandom, derange, weightedSample, weightedShuffle } from "../../src/index.js";
import vectors from "../fixtures/seed-vectors.json";
import { ROOT } from "../support/cli.js";
import { range } from "../support/scripted-stream.js";

const pinOf = (order, random) => ({
  first: order.slice(0, 10),
  sha256: createHash("sha256").update(order.join()).digest("hex"),
  nextWord: random.below(2 ** 32),
});

describe("the pinned vectors, which must never change", () => {
  test.each(vectors.weighted)("$count of $n items that weigh $weights", ({ seed, weights, n, count, ...pin }) => {
    const random = createRandom(seed);
    const order = weightedSample(range(n), (item) => weights[item % weights.length], count, { random });
    expect(pinOf(order, random)).toEqual(pin);
  });

  test.each(vectors.derangements)("derange($n items, { seed: $seed })", ({ seed, n, ...pin }) => {
    const random = createRandom(seed);
    expect(pinOf(derange(range(n), { random }), random)).toEqual(pin);
  });
});

describe.skipIf(spawnSync("python3", ["--version"]).error)("the Python example", { tags: "slow" }, () => {
  const python = (args, input?) =>
    spawnSync("python3", ["-B", ...args], { cwd: `${ROOT}/examples`, encoding: "utf8", input }).stdout.trim();

  test("prints the same orders", () => {
    expect(python(["seed_format.py", "7", "weights", "1,0,2.5,1e-9"])).toBe(
      weightedShuffle(range(4), [1, 0, 2.5, 1e-9], { seed: 7 }).join(),
    );
    expect(python(["seed_format.py", "7", "9", "derange"])).toBe(derange(range(9), { seed: 7 }).join());
  });

  test("agrees on weights of every kind", () => {
    const doubles = (min, max) => fc.double({ min, max, noNaN: true });
    const kinds = [fc.nat(5), fc.nat(20_000), doubles(1e-6, 1), doubles(0, 1e-305), doubles(0, Number.MAX_VALUE)];
    const lists = kinds.flatMap((kind) => fc.sample(fc.array(kind, { maxLength: 40, size: "max" }), 60));
    const script = `import json, sys, seed_format as s
print(json.dumps([list(s.weighted_order([*map(float, w)], s.stream(str(i)))) for i, w in enumerate(json.load(sys.stdin))]))`;
    expect(lists.map((weights, seed) => weightedShuffle(weights.keys(), weights, { seed }))).toEqual(
      JSON.parse(python(["-c", script], JSON.stringify(lists))),
    );
  });
});
