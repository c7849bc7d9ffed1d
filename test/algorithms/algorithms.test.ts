import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { algorithms, findAlgorithm, riffle } from "../../src/algorithms/index.js";
import { createRandom } from "../../src/index.js";
import { InputError } from "../../src/input-error.js";
import { enumerate, ordersOf, totalVariation, upTo } from "./enumerate.js";

const EVERY = [...algorithms, riffle(1), riffle(3)].map((algorithm) => [algorithm.id, algorithm]);

describe.each(EVERY)("%s", (_, algorithm) => {
  test("shuffles in place, keeps every item, and does what its code does on the same draws", () => {
    const shownWith = new Function("Math", `${algorithm.code}; return shuffle;`);
    fc.assert(
      fc.property(fc.oneof(fc.nat(6), fc.nat(300)), fc.nat(), (n, seed) => {
        const [ours, theirs] = [createRandom(seed), createRandom(seed)];
        const [items, deck] = [upTo(n), upTo(n)];
        expect(algorithm.shuffle(items, ours)).toBe(items);
        expect(shownWith(Object.create(Math, { random: { value: theirs } }))(deck)).toBe(deck);
        expect(items).toEqual(deck);
        expect(ours()).toBe(theirs());
        expect(items.toSorted((a, b) => a - b)).toEqual(upTo(n));
      }),
      { numRuns: 40 },
    );
  });

  test("draws securely when given no source", () => {
    const insecure = vi.spyOn(Math, "random");
    const [first, second] = [algorithm.shuffle(upTo(200)), algorithm.shuffle(upTo(200))];
    const calls = insecure.mock.calls.length;
    insecure.mockRestore();
    expect(calls).toBe(0);
    expect(first).not.toEqual(second);
  });

  test.each([1, -0.1, Number.NaN])("refuses a draw of %s and loses no item", (bad) => {
    const items = upTo(9);
    const draws = algorithm.id === "small-seed" ? [bad] : [0.3, 0.6, bad];
    expect(() => algorithm.shuffle(items, () => draws.shift())).toThrow(RangeError);
    expect(items.toSorted()).toEqual(upTo(9));
  });

  test("has a fix just when it is faulty", () => {
    expect(algorithm.fix === null).toBe(algorithm.fair);
  });
});

describe("the fair algorithms", () => {
  test.each(["fisher-yates", "fisher-yates-upward", "strike-out", "inside-out"])("%s gives each order once", (id) => {
    for (let n = 1; n <= 6; n++) {
      expect([...enumerate(findAlgorithm(id), n).counts.values()]).toEqual(new Array(ordersOf(n)).fill(1));
    }
  });

  test.each(["random-keys", "retry-insertion"])("%s gives another order for each ranking of its draws", (id) => {
    const rankings = [...enumerate(findAlgorithm("fisher-yates"), 5).counts.keys()];
    const orders = rankings.map((ranking) => {
      const draws = ranking.split(" ").map((place) => (Number(place) + 0.5) / 5);
      return String(findAlgorithm(id).shuffle(upTo(5), () => draws.shift()));
    });
    expect(new Set(orders).size).toBe(120);
  });

  test("retry-insertion tries again on a taken slot", () => {
    const draws = [0.9, 0.9, 0.9, 0.1, 0.1, 0.9, 0.5];
    expect(findAlgorithm("retry-insertion").shuffle(["a", "b", "c"], () => draws.shift())).toEqual(["b", "c", "a"]);
  });
});

describe("the faulty algorithms", () => {
  const LEXICOGRAPHIC = ["0 1 2", "0 2 1", "1 0 2", "1 2 0", "2 0 1", "2 1 0"];
  // Node 20's sort first looks for a run, and so sees a falling list in two comparisons. Node 26's needs three.
  let comparisons = 0;
  [2, 1, 0].sort((a, b) => ++comparisons && a - b);
  const looksForRuns = comparisons === 2;

  test.each([
    ["naive-swap", 27, [4, 5, 5, 5, 4, 4]],
    ["random-swaps", 81, [15, 14, 14, 12, 12, 14]],
    ["sattolo", 2, [0, 0, 0, 1, 1, 0]],
    ["rounded-index", 8, [1, 2, 1, 1, 2, 1]],
    ["modulo-bias", 512, [85, 85, 85, 86, 85, 86]],
    ["riffle:1", 8, [4, 1, 1, 1, 1, 0]],
    ["random-comparator", 16, looksForRuns ? [6, 1, 2, 1, 1, 5] : [4, 2, 4, 2, 2, 2]],
  ])("%s shares %i parts among the orders of 3 cards as %j", (id, parts, shares) => {
    const { runs, counts } = enumerate(findAlgorithm(id), 3);
    expect(LEXICOGRAPHIC.map((order) => ((counts.get(order) ?? 0) * parts) / runs)).toEqual(shares);
  });

  test.each([
    ["naive-swap", 4, 25 / 384],
    ["naive-swap", 5, 3157 / 37500],
    ["naive-swap", 6, 2285 / 23328],
    ["random-swaps", 4, 39 / 512],
    ["rounded-index", 4, 1 / 6],
    ["sattolo", 6, 5 / 6],
  ])("%s of %i cards has total variation %f", (id, n, expected) => {
    expect(totalVariation(enumerate(findAlgorithm(id), n), n)).toBe(expected);
  });

  test("naive-swap's likeliest orders have the counts of OEIS A192053", () => {
    const largest = [3, 4, 5, 6].map((n) => Math.max(...enumerate(findAlgorithm("naive-swap"), n).counts.values()));
    expect(largest).toEqual([5, 15, 47, 159]);
  });

  test("small-seed depends on the first 32 bits of one draw", () => {
    const from = (draw) => findAlgorithm("small-seed").shuffle(upTo(52), () => draw);
    expect(from(0.5 + 2 ** -33)).toEqual(from(0.5));
    expect(from(0.5 + 2 ** -32)).not.toEqual(from(0.5));
  });

  test("small-seed is even over the orders of 4 cards", () => {
    const random = createRandom(1);
    const counts = new Map();
    for (let i = 0; i < 240_000; i++) {
      const order = findAlgorithm("small-seed").shuffle(upTo(4), random).join("");
      counts.set(order, (counts.get(order) ?? 0) + 1);
    }
    expect(counts.size).toBe(24);
    // 49.73 is the 0.999 quantile of chi-squared with 23 degrees of freedom.
    expect([...counts.values()].reduce((sum, count) => sum + (count - 10_000) ** 2 / 10_000, 0)).toBeLessThan(49.73);
  });
});

describe("findAlgorithm", () => {
  test("finds each algorithm by its id", () => {
    for (const algorithm of algorithms) expect(findAlgorithm(algorithm.id)).toBe(algorithm);
  });

  test.each(["", "nope", "constructor", "./riffle.js", "riffles", "sattolo:3"])("(%j) is undefined", (spec) => {
    expect(findAlgorithm(spec)).toBeUndefined();
  });

  test("reads the number of riffles", () => {
    expect(findAlgorithm("riffle:12")).toMatchObject({ id: "riffle:12", name: "12 riffles" });
    expect(findAlgorithm("riffle:7").code).toBe(findAlgorithm("riffle").code);
  });

  test.each(["riffle:", "riffle:0", "riffle:-1", "riffle:1.5", "riffle:x", "riffle:1001", "riffle:1:2"])(
    "refuses %j",
    (spec) => {
      expect(() => findAlgorithm(spec)).toThrow(InputError);
    },
  );

  test.each([0, 1.5, 1001, Number.NaN, "3"])("riffle(%j) throws", (times) => {
    expect(() => riffle(times)).toThrow(RangeError);
  });
});
