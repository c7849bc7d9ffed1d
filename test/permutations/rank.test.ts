import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lehmerCode, permutation, rank, unrank } from "../../src/index.js";

const upTo = (n) => Array.from({ length: n }, (_, i) => i);
const slowFactorial = (n) => upTo(n).reduce((product, i) => product * BigInt(i + 1), 1n);
const slowCode = (order) => order.map((value, i) => order.slice(i + 1).filter((later) => later < value).length);
const slowRank = (order) =>
  slowCode(order).reduce((sum, digit, i) => sum * BigInt(order.length - i) + BigInt(digit), 0n);
const allOrders = (values) =>
  values.length === 0
    ? [[]]
    : values.flatMap((first) => allOrders(values.filter((value) => value !== first)).map((rest) => [first, ...rest]));
const anyOrder = fc.nat(150).chain((n) => fc.shuffledSubarray(upTo(n), { minLength: n }));

describe("rank, unrank and lehmerCode", () => {
  test("give the textbook digits for 3 items", () => {
    expect(allOrders([0, 1, 2]).map((order) => lehmerCode(order).join(""))).toEqual([
      "000",
      "010",
      "100",
      "110",
      "200",
      "210",
    ]);
  });

  test.each([0, 1, 2, 3, 4, 5, 6])("number the orders of %i items lexicographically", (n) => {
    allOrders(upTo(n)).forEach((order, index) => {
      expect(rank(order)).toBe(BigInt(index));
      expect(unrank(n, index)).toEqual(order);
    });
  });

  test("agree with the definitions", () => {
    fc.assert(
      fc.property(anyOrder, (order) => {
        expect(lehmerCode(order)).toEqual(slowCode(order));
        expect(rank(Uint8Array.from(order))).toBe(slowRank(order));
        expect(unrank(order.length, slowRank(order))).toEqual(order);
      }),
    );
  });

  test("undo each other at 10,000 items", () => {
    const order = permutation(10_000, { seed: 1 });
    expect(unrank(10_000, rank(order))).toEqual([...order]);
    expect(rank(upTo(10_000).reverse())).toBe(slowFactorial(10_000) - 1n);
  });

  test.each([
    [[1, 2, 3], RangeError, /from 0 to 2 once, but index 2 holds 3/],
    [[0, 0], RangeError, /0 comes again at index 1/],
    [[0.5, 1], RangeError, /holds 0.5/],
    [[Number.NaN], RangeError, /holds NaN/],
    [["0"], TypeError, /type string/],
    [new Array(2), TypeError, /type undefined/],
    ["012", TypeError, /must be an array/],
    [null, TypeError, /must be an array/],
    [new Set([0]), TypeError, /must be an array/],
  ])("rank(%j) says what is wrong", (input, kind, message) => {
    expect(() => rank(input)).toThrow(kind);
    expect(() => rank(input)).toThrow(message);
  });

  test.each([
    [3, 6n, RangeError, /from 0 to 5/],
    [3, -1n, RangeError, /from 0 to 5/],
    [0, 1n, RangeError, /from 0 to 0/],
    [52, 2 ** 53, RangeError, /bigint/],
    [3, 1.5, RangeError, /whole number/],
    [3, "1", TypeError, /bigint/],
    [-1, 0n, RangeError, /number of items/],
    [1e9, 0n, RangeError, /number of items/],
    [3n, 0n, TypeError, /number of items/],
  ])("unrank(%s, %s) says what is wrong", (n, input, kind, message) => {
    expect(() => unrank(n, input)).toThrow(kind);
    expect(() => unrank(n, input)).toThrow(message);
  });
});
