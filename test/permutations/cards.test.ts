import { expect, test } from "vitest";
import { deal, standardDeck } from "../../src/index.js";

test("standardDeck() is 52 cards: clubs, diamonds, hearts, spades, ace low", () => {
  const deck = standardDeck();
  expect(new Set(deck).size).toBe(52);
  expect(deck.slice(0, 14).join(" ")).toBe("AC 2C 3C 4C 5C 6C 7C 8C 9C 10C JC QC KC AD");
  expect([deck[26], deck[39], deck[51]]).toEqual(["AH", "AS", "KS"]);
  expect(standardDeck()).not.toBe(deck);
});

test("deal() goes round the table from the top, and leaves the deck as it was", () => {
  expect(deal(Object.freeze([1, 2, 3, 4, 5, 6, 7]), 3, 2)).toEqual([
    [1, 4],
    [2, 5],
    [3, 6],
  ]);
  expect(deal(Uint8Array.of(1, 2), 1, 2)).toEqual([[1, 2]]);
  expect(deal([], 2, 0)).toEqual([[], []]);
  expect(deal([1], 0, 5)).toEqual([]);
});

test("deal() refuses a short deck and bad arguments", () => {
  expect(() => deal(standardDeck(), 6, 9)).toThrow(/takes 54 cards, and the deck has 52/);
  expect(() => deal([1], -1, 1)).toThrow(RangeError);
  expect(() => deal([1], 1, 0.5)).toThrow(RangeError);
  expect(() => deal([1], 1)).toThrow(TypeError);
  expect(() => deal("abc", 1, 1)).toThrow(TypeError);
});
