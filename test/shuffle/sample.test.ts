import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { createRandom, sample } from "../../src/index.js";
import { drawSample } from "../../src/shuffle/sample-draws.js";
import { followDraws } from "../../src/shuffle/sample-places.js";
import { range, scriptedStream } from "../support/scripted-stream.js";
import * as twin from "../support/seed-format-twin.js";

afterEach(() => vi.restoreAllMocks());

function plainPlaces(draws: number[], length: number) {
  const moved = new Map<number, number>();
  return draws.map((drawn, step) => {
    const place = moved.get(drawn) ?? drawn;
    moved.set(drawn, moved.get(length - 1 - step) ?? length - 1 - step);
    return place;
  });
}

test("draws lead to the places that a Map finds, however they repeat and collide", () => {
  // Near the end of the list, at its start, or a multiple of any table's size apart.
  const draw = fc.tuple(fc.constantFrom("end", "start", "apart"), fc.nat(6));
  const lengths = fc.constantFrom(100, 16_384, 16_385, 1e6, 2 ** 31 - 1, 2 ** 32 + 5);
  fc.assert(
    fc.property(lengths, fc.array(draw, { minLength: 1, maxLength: 80, size: "max" }), (length, choices) => {
      const draws = choices.map(([where, k], step) => {
        const left = length - step;
        return { end: left - 1 - k, start: k, apart: (k * 2 ** 14) % left }[where];
      });
      const Kind = length < 2 ** 31 ? Int32Array : Float64Array;
      const places = new Kind(draws.length);
      followDraws(Kind.from(draws), places, draws.length, length);
      expect([...places]).toEqual(plainPlaces(draws, length));
    }),
    { numRuns: 500 },
  );
});

test.each([1000, 1e8 + 7, 2 ** 31 - 1])("the draws below %i are the twin's, in batches of any size", (length) => {
  const source = twin.wordsOfSeed(length);
  const script = range(2000).map((i) => (i % 7 === 0 ? 0 : Number(source())));
  for (const batch of [1, 16, 2000]) {
    let at = 0;
    const draws = new Int32Array(500);
    drawSample(draws, 500, length, scriptedStream(script, batch));
    expect([...draws]).toEqual(range(500).map((step) => twin.below(() => BigInt(script[at++]), length - step)));
  }
});

test.each([
  [20_000, 20_000],
  [400_000, 3000],
  [400_000, 17_000],
])("a seeded sample of %i items, %i of them, is the twin's", (n, count) => {
  expect(sample(range(n), count, { seed: 1 }).join()).toBe(
    twin.sampleOfArray(range(n), count, twin.wordsOfSeed(1)).join(),
  );
});

test("an unseeded sample of much of an array is the end of a whole shuffle", async () => {
  for (const [n, count] of [
    [1, 1],
    [5, 1],
    [5, 2],
    [5, 4],
    [5, 5],
    [52, 13],
    [4200, 701],
    [9000, 1501],
    [9000, 6000],
  ]) {
    for (const items of [range(n), range(n).map((i) => i + 0.5)]) {
      vi.resetModules();
      const library = await import("../../src/shuffle/sample.js");
      const supplied = twin.wordsOfSeed(n);
      vi.spyOn(crypto, "getRandomValues").mockImplementation((batch) => {
        for (let i = 0; i < batch.length; i++) batch[i] = Number(supplied());
        return batch;
      });
      expect(library.sample(items, count)).toEqual(twin.fisherYates(items, twin.wordsOfSeed(n)).slice(-count));
    }
  }
});

test("a getter or a `random` may take another sample", () => {
  const another = () => sample(range(1000), 50, { seed: 2 });
  const reactive = new Proxy(range(1000), { get: (target, key) => another() && target[key] });
  expect(sample(reactive, 20, { seed: 1 })).toEqual(sample(range(1000), 20, { seed: 1 }));
  const [first, second] = [createRandom(3), createRandom(3)];
  expect(sample(range(1000), 20, { random: () => another() && first() })).toEqual(
    sample(range(1000), 20, { random: () => second() }),
  );
});
