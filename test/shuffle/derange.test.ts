import { expect, test, vi } from "vitest";
import { derange } from "../../src/index.js";
import { shuffleWith } from "../../src/shuffle/shuffle.js";
import { range } from "../support/scripted-stream.js";

vi.mock("../../src/shuffle/shuffle.js", { spy: true });

const ordersOf = (items: number[]): number[][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) => ordersOf(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));

// The shuffle is uniform, so this makes derange uniform. The counts are the subfactorials.
test.each([
  [2, 1],
  [3, 2],
  [4, 9],
  [5, 44],
  [6, 265],
])("of the shuffles of %i items, each derangement is kept once, and any other starts afresh", (n, derangements) => {
  const kept = ordersOf(range(n)).flatMap((order) => {
    vi.mocked(shuffleWith)
      .mockReset()
      .mockImplementationOnce((items) => void Object.assign(items, order))
      .mockImplementationOnce((items) => {
        throw items;
      });
    try {
      return [derange(range(n))];
    } catch (second) {
      expect([...second]).toEqual(range(n));
      return [];
    } finally {
      vi.mocked(shuffleWith).mockReset();
    }
  });
  expect(kept.length).toBe(derangements);
  expect(new Set(kept.map(String)).size).toBe(derangements);
  expect(kept.filter((order) => order.some((item, place) => item === place))).toEqual([]);
});

test("derange takes any iterable, leaves it alone, and goes by place and not by value", () => {
  expect(derange(Object.freeze(["a", "b"]))).toEqual(["b", "a"]);
  expect(derange(new Set("ab").values())).toEqual(["b", "a"]);
  expect(derange("aa")).toEqual(["a", "a"]);
  expect(derange([])).toEqual([]);
});

test("derange differs from call to call with no seed", () => {
  expect(derange(range(52))).not.toEqual(derange(range(52)));
});

test.each([0, 0.5, 1 - 2 ** -53])("derange ends with a random function that always gives %d", (value) => {
  expect(derange("ab", { random: () => value })).toEqual(["b", "a"]);
});

test("derange refuses one item, and what is no list", () => {
  expect(() => derange(["Ana"])).toThrow(
    new RangeError("Cannot derange one item: it has no other place. Give at least two."),
  );
  expect(() => derange(5)).toThrow(TypeError);
});
