import { expect, test } from "vitest";
import { CodeError } from "../../playground/sandbox/code-error.js";
import { loadFunction } from "../../playground/sandbox/load-function.js";

const YOURS = "your function";

test.each([
  ["function flip(deck) { return deck.reverse(); }", "flip"],
  ["function (deck) { return deck.reverse(); }", YOURS],
  ["(deck) => deck.reverse(); // flips", YOURS],
  ["// function shuffle is gone\ndeck => deck.reverse();\n", YOURS],
  ["const flip = async (deck) => deck.reverse()", "flip"],
  ["const other = () => 0;\nfunction shuffle(deck) { const inner = () => 0; return deck.reverse(); }", "shuffle"],
  ["function swap() {}\nfunction myShuffle(deck) { return deck.reverse(); }\nmyShuffle([1]);", "myShuffle"],
  ["function flip(deck) { return deck.reverse(); }\n[1, 2].forEach(String);", "flip"],
  ["function helper() {}\nexport const flip = (deck) => deck.reverse();", "flip"],
  ["export function shuffle() {}\nexport default function flip(deck) { return deck.reverse(); }", "flip"],
  ["export default (deck) => deck.reverse();", YOURS],
  ["/** Flips. */ export function flip<T>(deck: T[]): T[] { return deck.reverse()!; }", "flip"],
  ["<T,>(deck: T[]): T[] => deck.reverse()", YOURS],
  ["function a() {}\nfunction b(deck) { return deck.reverse(); }\nmodule.exports = { b };", "b"],
  ["function flip(deck) { sloppy = deck.reverse(); return sloppy; }", "flip"],
  ["function flip(deck) { const structuredClone = 1; return deck.reverse(); }\n// let this be", "flip"],
  ["class Deck { static shuffle(deck) { return deck.reverse(); } }", "Deck.shuffle"],
  ["function swap() {}\nclass Deck { deal() {} shuffle(deck) { return deck.reverse(); } }", "Deck.shuffle"],
  ["const table = { cards: [], mix: (deck) => deck.reverse() };", "table.mix"],
  ['import { unrank } from "fairshuffle";\nconst flip = (deck) => unrank(3, 5).map((i) => deck[i]);', "flip"],
])("loadFunction(%j) finds %s", async (code, name) => {
  const found = loadFunction(code);
  expect(found.name).toBe(name);
  expect(await found.value([1, 2, 3])).toEqual([3, 2, 1]);
});

test("loadFunction takes the function that draws, when a draw is audited", () => {
  expect(loadFunction("function shuffle() {}\nfunction pickWinners() {}", true).name).toBe("pickWinners");
});

test("loadFunction calls a method added to arrays on the deck", () => {
  let order: unknown;
  try {
    order = loadFunction("Array.prototype.mix = function () { return this.reverse(); };").value([1, 2, 3]);
  } finally {
    delete Array.prototype.mix;
  }
  expect(order).toEqual([3, 2, 1]);
});

test.each([
  ["function shuffle(deck) {\n  return deck.sort(;\n}", /^Syntax error on line 2: Unexpected token/],
  ["function shuffle(deck) { let a; let a; }", /^Syntax error.*already been declared/],
  ["def shuffle(deck):\n  return deck", /^Syntax error on line 1/],
  ["const n = 3;", /no function here/],
  ["1 + 1", /no function here/],
  ["function a() {}\nfunction b() {}", /several functions: a, b/],
  ["function shuffleA() {}\nfunction shuffleB() {}", /several functions/],
  ['import _ from "lodash";\nexport default (deck) => _.shuffle(deck);', /cannot import "lodash"/],
  ["function shuffle() {}\nmissing();", /threw before.*missing is not defined/],
])("loadFunction(%j) says what is wrong", (code, message) => {
  expect(() => loadFunction(code)).toThrow(CodeError);
  expect(() => loadFunction(code)).toThrow(message);
});
