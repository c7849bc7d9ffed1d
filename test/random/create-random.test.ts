import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createRandom } from "../../src/index.js";
import { OUT_OF_WORDS, scriptedStream } from "../support/scripted-stream.js";
import * as twin from "../support/seed-format-twin.js";

function drawOrReject(words: number[], bound: number) {
  try {
    return scriptedStream(words).below(bound);
  } catch (error) {
    if (error === OUT_OF_WORDS) return "rejected";
    throw error;
  }
}

describe("below(bound) is exactly uniform", () => {
  // A result's words are one run, so counting a run and its neighbours counts them all. Large bounds have short runs.
  test.each([65_537, 2 ** 21, 2 ** 21 + 1, 1e9 + 7, 2 ** 31 - 1, 2 ** 31, 2 ** 31 + 1, 2 ** 32 - 1, 2 ** 32])(
    "on one word: each result below %d has floor(2^32 / bound) words",
    (bound) => {
      for (const result of [0, 1, 2, Math.floor(bound / 3), Math.floor(bound / 2), bound - 2, bound - 1]) {
        const edge = (k: number) => Number((BigInt(k) << 32n) / BigInt(bound));
        let count = 0;
        for (let word = Math.max(edge(result) - 3, 0); word < Math.min(edge(result + 1) + 3, 2 ** 32); word++) {
          if (drawOrReject([word], bound) === result) count++;
        }
        expect(count).toBe(Math.floor(2 ** 32 / bound));
      }
    },
  );

  test.each([2 ** 32 + 1, 1e15, 2 ** 52, 2 ** 52 + 1, 2 ** 53 - 1, 2 ** 53])(
    "on two words: 53 bits are kept up to the last whole multiple of %d",
    (bound) => {
      const draw = (x: bigint) => drawOrReject([Number(x >> 32n) * 2 ** 11, Number(x % 2n ** 32n)], bound);
      const kept = (2n ** 53n / BigInt(bound)) * BigInt(bound);
      expect([draw(0n), draw(1n), draw(BigInt(bound) - 1n), draw(kept - 1n)]).toEqual([0, 1, bound - 1, bound - 1]);
      if (kept < 2n ** 53n) expect([draw(kept), draw(2n ** 53n - 1n)]).toEqual(["rejected", "rejected"]);
    },
  );

  test("a product just under a multiple of 2^32 is not rounded up", () => {
    // (2^32 - 3) * word = -1 (mod 2^32), and the product is far past 2^53.
    const [bound, word] = [2 ** 32 - 3, 0xaaaaaaab];
    expect(drawOrReject([word], bound)).toBe(Number((BigInt(word) * BigInt(bound)) >> 32n));
  });
});

describe("createRandom(seed)", () => {
  test("draws as the twin does, with fractions and integers mixed", () => {
    const bounds = fc.oneof(
      fc.integer({ min: 1, max: 100 }),
      fc.integer({ min: 1, max: 2 ** 33 }),
      fc.integer({ min: 1, max: 2 ** 53 - 1 }),
    );
    const seeds = fc.oneof(
      fc.string({ unit: "binary", maxLength: 80 }),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.bigInt(),
      fc.uint8Array(),
    );
    fc.assert(
      fc.property(seeds, fc.array(fc.option(bounds), { size: "medium" }), (seed, draws) => {
        const [random, words] = [createRandom(seed), twin.wordsOfSeed(seed)];
        expect(draws.map((bound) => (bound ? random.below(bound) : random()))).toEqual(
          draws.map((bound) => (bound ? twin.below(words, bound) : twin.fraction(words))),
        );
      }),
    );
  });

  test("takes a number as its text, and text as its bytes", () => {
    const same = [42, 42n, "42", Buffer.from("42"), runInNewContext("new Uint8Array([52, 50])")];
    expect(new Set(same.map((seed) => createRandom(seed)())).size).toBe(1);
    expect(createRandom(-0)()).toBe(createRandom("0")());
    expect(createRandom("\ud800")()).toBe(createRandom("\ufffd")());
  });

  test.each([Number.NaN, Number.POSITIVE_INFINITY])("refuses %d with a RangeError", (seed) => {
    expect(() => createRandom(seed)).toThrow(RangeError);
  });

  test.each([[null], [true], [{}], [[1]], [new Uint32Array(8)], [Symbol()]])("refuses %o with a TypeError", (seed) => {
    expect(() => createRandom(seed as never)).toThrow(/^Give the seed as text/);
    expect(() => createRandom(seed as never)).toThrow(TypeError);
  });

  test.each([0, -1, 1.5, Number.NaN, 2 ** 53 + 2])("below(%d) throws a RangeError", (bound) => {
    expect(() => createRandom(1).below(bound)).toThrow(RangeError);
  });
});

describe("with no seed", () => {
  afterEach(() => vi.restoreAllMocks());

  test("every word comes from getRandomValues, once, and Math.random is never called", async () => {
    vi.resetModules();
    const library = await import("../../src/index.js");
    const insecure = vi.spyOn(Math, "random");
    const supplied = twin.wordsOfSeed("stand-in");
    vi.spyOn(crypto, "getRandomValues").mockImplementation((batch) => {
      for (let i = 0; i < batch.length; i++) batch[i] = Number(supplied());
      return batch;
    });
    const words = twin.wordsOfSeed("stand-in");
    for (const n of [52, 3, 1000, 5000, 70_000, 52]) {
      const items = [...Array(n).keys()];
      expect(library.toShuffled(items)).toEqual(twin.fisherYates(items, words));
      expect(library.createRandom()()).toBe(twin.fraction(words));
    }
    expect(insecure).not.toHaveBeenCalled();
  });
});
