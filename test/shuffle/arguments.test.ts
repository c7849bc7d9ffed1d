import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { createRandom, permutation, sample, shuffle, toShuffled } from "../../src/index.js";
import { range } from "../support/scripted-stream.js";

const sorted = (items: Iterable<unknown>) => [...items].sort().join();

describe("bad arguments get an error that says what to do", () => {
  test.each([
    ["a frozen array", () => shuffle(Object.freeze([1, 2, 3])), TypeError, /toShuffled/],
    ["a frozen array of one", () => shuffle(Object.freeze([1])), TypeError, /toShuffled/],
    ["a long frozen array", () => shuffle(Object.freeze(range(70_000)), { seed: 1 }), TypeError, /toShuffled/],
    ["a string", () => shuffle("abc"), TypeError, /not a string.*toShuffled/],
    ["a Set", () => shuffle(new Set([1])), TypeError, /toShuffled/],
    ["a DataView", () => shuffle(new DataView(new ArrayBuffer(4))), TypeError, /typed array/],
    ["nothing", () => shuffle(), TypeError, /not undefined/],
    ["null to copy", () => toShuffled(null), TypeError, /iterable, not null/],
    ["a number to sample from", () => sample(5, 1), TypeError, /iterable, not 5/],
    ["a NaN seed, with nothing to shuffle", () => shuffle([], { seed: Number.NaN }), RangeError, /finite number/],
    ["a bare seed", () => shuffle([1, 2], 42), TypeError, /\{ seed \}/],
    ["a bare function", () => shuffle([1, 2], Math.random), TypeError, /\{ random \}/],
    ["a misspelt option", () => shuffle([1, 2], { sead: 1 }), TypeError, /not \{ sead \}/],
    ["both options", () => shuffle([1, 2], { seed: 0, random: Math.random }), TypeError, /not both/],
    ["a random that is a number", () => shuffle([1, 2], { random: 0.5 }), TypeError, /function/],
    ["a random that returns 1", () => shuffle([1, 2], { random: () => 1 }), RangeError, /gave 1/],
    ["a random that returns NaN", () => sample([1, 2], 1, { random: () => Number.NaN }), RangeError, /gave NaN/],
    ["a random that returns text", () => shuffle([1, 2], { random: () => "0.5" }), TypeError, /gave a string/],
    ["a negative count", () => sample([1, 2], -1), RangeError, /whole number/],
    ["a fractional count", () => sample([1, 2], 1.5), RangeError, /whole number/],
    ["no count", () => sample([1, 2]), TypeError, /count/],
    ["too large a count", () => sample([1, 2], 3), RangeError, /at most 2/],
    ["too large a count for an iterator", () => sample([1, 2].values(), 3), RangeError, /at most 2/],
    ["a negative n", () => permutation(-1), RangeError, /whole number/],
    ["n as text", () => permutation("3"), TypeError, /whole number/],
  ])("%s", (_, call, kind, message) => {
    expect(call).toThrow(kind);
    expect(call).toThrow(message);
  });

  test("before an iterator is read", () => {
    const items = range(3).values();
    expect(() => toShuffled(items, { seed: Number.NaN })).toThrow(RangeError);
    expect([...items]).toEqual([0, 1, 2]);
  });
});

describe("a failed call loses no item", () => {
  test("when random goes wrong midway", () => {
    for (const goodCalls of range(9)) {
      const [items, good] = [range(10), createRandom(goodCalls)];
      let calls = 0;
      expect(() => shuffle(items, { random: () => (calls++ < goodCalls ? good() : Number.NaN) })).toThrow(RangeError);
      expect(sorted(items)).toBe(sorted(range(10)));
    }
  });

  test.each([3, 10, 1001, 9000, 66_000])("when one of %i elements is read-only", (n) => {
    for (const kind of [Number, String, (i: number) => i + 0.5]) {
      for (let seed = 0; seed < Math.min(60, 70_000 / n); seed++) {
        const items = range(n).map((i) => kind(i));
        const before = sorted(items);
        const random = createRandom(seed);
        Object.defineProperty(items, 1 + (seed % (n - 1)), { writable: false });
        expect(() => shuffle(items, { random: seed % 5 === 4 ? () => random() : random })).toThrow(TypeError);
        expect(sorted(items)).toBe(before);
      }
    }
  });
});

test("a list that starts another shuffle whenever it is written to keeps its items", () => {
  const items = range(20).map((i) => i + 0.5);
  const reactive = new Proxy([...items], {
    set(target, index, value) {
      permutation(100);
      return Reflect.set(target, index, value);
    },
  });
  expect(shuffle(reactive, { seed: 1 })).toEqual(toShuffled(items, { seed: 1 }));
});

test("arrays from another realm, sealed arrays and undefined options are fine", () => {
  const expected = toShuffled([1, 2, 3, 4, 5], { seed: 3 });
  for (const items of [
    runInNewContext("[1, 2, 3, 4, 5]"),
    runInNewContext("Int8Array.of(1, 2, 3, 4, 5)"),
    Object.seal([1, 2, 3, 4, 5]),
  ]) {
    expect([...shuffle(items, { seed: 3, random: undefined })]).toEqual(expected);
  }
  expect(sorted(shuffle([1, 2], { seed: undefined }))).toBe("1,2");
});

test("a random at either end of its range stays inside the array", () => {
  expect(shuffle(range(4), { random: () => 0 })).toEqual([1, 2, 3, 0]);
  expect(shuffle(range(4), { random: () => 1 - 2 ** -53 })).toEqual([0, 1, 2, 3]);
});

test("toShuffled and sample leave their input alone", () => {
  const items = Object.freeze(range(100));
  expect(sorted(toShuffled(items))).toBe(sorted(items));
  expect(sorted(sample(items, 100))).toBe(sorted(items));
  expect(sorted(toShuffled("a🂡b"))).toBe("a,b,🂡");
});

test("sample(array, count) reads only `count` items", () => {
  let reads = 0;
  const huge = new Proxy([], {
    get(target, key) {
      if (key === "length") return 2 ** 32 - 1;
      if (typeof key === "symbol") return target[key];
      reads++;
      return Number(key);
    },
  });
  expect(new Set(sample(huge, 5, { seed: 1 })).size).toBe(5);
  expect(reads).toBe(5);
});
