import fc from "fast-check";
import { expect, test } from "vitest";
import { fastSplit } from "../../src/logs/items/fast-split.js";
import { splitWords } from "../../src/logs/items/split-words.js";

const unit = fc.oneof(fc.constantFrom(..." ,,  AS10\t♦"), fc.string({ unit: "binary", minLength: 1, maxLength: 1 }));
const text = fc.string({ unit, maxLength: 60, size: "max" });

test("fastSplit(text, separator) is text.split(separator)", () => {
  fc.assert(
    fc.property(text, (text) => void expect(fastSplit(text, ",")).toEqual(text.split(","))),
    { numRuns: 3000 },
  );
});

test("splitWords(text) splits at every kind of white space, and no other character", () => {
  const everyCharacter = Array.from({ length: 0x10000 }, (_, code) => `a${String.fromCharCode(code)}b  c`);
  expect(everyCharacter.filter((text) => splitWords(text).join("|") !== text.split(/\s+/).join("|"))).toEqual([]);
});

test("splitWords(text) keeps what is in quotes together", () => {
  expect(splitWords(` "Mary Ann" O'Neil 'Bob Lee' `)).toEqual(['"Mary Ann"', "O'Neil", "'Bob Lee'"]);
});
