import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createRandom, toShuffled, weightedSample, weightedShuffle } from "../../src/index.js";
import { weightedOrder } from "../../src/shuffle/weighted-order.js";
import { range } from "../support/scripted-stream.js";

// Exact counts on scripted draws. Nothing here is statistical.
describe("each next item is drawn in exact proportion to its weight", () => {
  const WORD = 2 ** 32;
  /** Chances are counted in units of 2^-2176 of a slot: no double is further than that below another. */
  const SLOT = 2n ** 2176n;

  function exactly(weight: number) {
    let halvings = 0n;
    for (; !Number.isInteger(weight); weight *= 2) halvings++;
    return (BigInt(weight) * 2n ** 1074n) >> halvings;
  }

  /** The last of `count` items that these draws give, or else the bound of the draw that is asked for next. */
  function play(weights: number[], count: number, draws: number[]): { item?: number; bound?: number } {
    let at = 0;
    const source = {
      below(bound: number) {
        if (at === draws.length) throw { bound };
        return draws[at++];
      },
    };
    try {
      return { item: weightedOrder(range(weights.length), weights, count, source).at(-1) };
    } catch (asked) {
      return asked;
    }
  }

  /** Who is hit after these draws, with what chance, and by which draws. Low words hit and high ones miss. */
  function follow(weights: number[], count: number, draws: number[], chance: bigint) {
    const { item, bound } = play(weights, count, draws);
    if (item !== undefined) return { item, chance, draws };
    if (bound !== WORD) return undefined;
    let [hits, rest] = [0, WORD];
    while (hits < rest) {
      const word = Math.floor((hits + rest) / 2);
      if (play(weights, count, [...draws, word]).item === undefined) rest = word;
      else hits = word + 1;
    }
    const sure = hits > 0 && follow(weights, count, [...draws, 0], (chance >> 32n) * BigInt(hits));
    const undecided = hits < WORD && follow(weights, count, [...draws, hits], chance >> 32n);
    return sure && undecided ? { ...sure, chance: sure.chance + undecided.chance } : sure || undecided;
  }

  /** Tries every slot for the next place, and then every item that may take it. Returns the orders that it reached. */
  function explore(weights: number[], taken: number[], draws: number[]): number {
    const left = range(weights.length).filter((item) => !taken.includes(item));
    if (left.length < 2) return 1;
    const count = taken.length + 1;
    const hits = range(play(weights, count, draws).bound).flatMap(
      (slot) => follow(weights, count, [...draws, slot], SLOT) || [],
    );
    const chanceOf = (item) => hits.reduce((sum, hit) => (hit.item === item ? sum + hit.chance : sum), 0n);
    const total = left.reduce((sum, item) => sum + exactly(weights[item]), 0n);
    const all = hits.reduce((sum, hit) => sum + hit.chance, 0n);
    expect(left.map((item) => chanceOf(item) * total)).toEqual(left.map((item) => exactly(weights[item]) * all));
    return left.reduce(
      (orders, item) => orders + explore(weights, [...taken, item], hits.find((hit) => hit.item === item).draws),
      0,
    );
  }

  test.each([
    [[1, 2, 3, 4], 24],
    [[7, 7, 5], 6],
    [[100_000, 24, 1], 6],
    [[0.1, 0.7, 1 / 3], 6],
    [[1e-9, 1e9, 3e-9], 6],
    [[2 ** 53 - 1, 2 ** 53, 1e18], 6],
    [[2 ** -1022, 2 ** -1022 - 5e-324], 2],
  ])("%j, at every step of every order", (weights, orders) => {
    expect(explore(weights, [], [])).toBe(orders);
  });

  test("the largest double beside the smallest", { tags: "slow" }, () => {
    expect(explore([Number.MAX_VALUE, 5e-324, 1.5e-323], [], [])).toBe(6);
  });
});

describe("weightedShuffle and weightedSample", () => {
  const weight = fc.oneof(fc.nat(3), fc.double({ min: 0, max: Number.MAX_VALUE, noNaN: true }));

  test("keep every item, put zero weights last, and a sample is the start of the order", () => {
    fc.assert(
      fc.property(fc.array(weight, { maxLength: 30 }), fc.nat(), (weights, seed) => {
        const items = Object.freeze(range(weights.length));
        const order = weightedShuffle(items, Object.freeze(weights), { seed });
        expect(order.toSorted((a, b) => a - b)).toEqual(items);
        const isZero = order.map((item) => weights[item] === 0);
        expect(isZero).toEqual(isZero.toSorted());
        for (const count of range(items.length + 1)) {
          expect(weightedSample(items, weights, count, { seed })).toEqual(order.slice(0, count));
        }
      }),
    );
  });

  test("zero weights are shuffled as shuffle would", () => {
    expect(weightedShuffle("abcdefgh", () => -0, { seed: 1 })).toEqual(toShuffled("abcdefgh", { seed: 1 }));
  });

  test("take any iterable, and weights as an array, a typed array or a function that is asked once an item", () => {
    const expected = weightedShuffle(["a", "b", "c", "d"], [1, 2, 3, 4], { seed: 3 });
    const asked = [];
    expect(weightedShuffle(new Set("abcd").values(), (...call) => asked.push(call), { seed: 3 })).toEqual(expected);
    expect(asked).toEqual([..."abcd"].map((item, index) => [item, index]));
    expect(weightedShuffle("abcd", Uint8Array.of(1, 2, 3, 4), { random: createRandom(3) })).toEqual(expected);
  });

  test("a weight function may itself draw a weighted order", () => {
    const nested = (item) => weightedShuffle(range(9), (other) => other).length + item;
    expect(weightedShuffle(range(9), nested, { seed: 1 })).toEqual(
      weightedShuffle(range(9), (i) => 9 + i, { seed: 1 }),
    );
  });

  test("differ from call to call with no seed", () => {
    expect(weightedShuffle(range(52), () => 3)).not.toEqual(weightedShuffle(range(52), () => 3));
  });

  test.each([0, 0.5, 1 - 2 ** -53])("end with a random function that always gives %d", (value) => {
    expect(weightedShuffle("abc", [3, 5, 9], { random: () => value }).sort()).toEqual(["a", "b", "c"]);
  });

  test("a sample of none reads nothing from the generator", () => {
    const random = createRandom(1);
    expect(weightedSample("ab", [1, 0], 0, { random })).toEqual([]);
    expect(random()).toBe(createRandom(1)());
  });

  test.each([
    [[1, -1], RangeError, 'item 1, "Bo", a finite weight of 0 or more, not -1'],
    [[Number.NaN, 1], RangeError, 'item 0, "Ana", a finite weight of 0 or more, not NaN'],
    [() => Number.POSITIVE_INFINITY, RangeError, 'item 0, "Ana", a finite weight of 0 or more, not Infinity'],
    [[1, "2"], TypeError, 'item 1, "Bo", a finite weight of 0 or more, not a string'],
    [[1, null], TypeError, 'item 1, "Bo"'],
    [(item) => item.weight, TypeError, "not undefined"],
    [[1], RangeError, 'item 1, "Bo", has none'],
    [[1, 2, 3], RangeError, "weight 2 has no item"],
    [{ seed: 1 }, TypeError, "Give the weights as an array"],
    [undefined, TypeError, "Give the weights as an array"],
  ])("refuse the weights %o", (weights, Kind, message) => {
    for (const call of [
      () => weightedShuffle(["Ana", "Bo"], weights),
      () => weightedSample(["Ana", "Bo"], weights, 0),
    ]) {
      expect(call).toThrow(Kind);
      expect(call).toThrow(message);
    }
  });

  test.each([3, -1, 0.5, undefined])("refuse a count of %s", (count) => {
    expect(() => weightedSample("ab", [1, 1], count)).toThrow("Give the count as a whole number from 0 to 2");
  });
});
