// @module-tag slow
import { expect, test } from "vitest";
import { assertFair } from "../../src/audit/index.js";
import { createRandom, sample, shuffle } from "../../src/index.js";

// Each audit has a false-alarm rate of one in a million, and its seeds are fixed.
const options = { seed: "own", samples: 20_000 };
const random = createRandom("own shuffle");

test.each([
  ["shuffle, from one generator", (deck) => shuffle(deck, { random }), {}],
  ["shuffle, from a seed", (deck, seed) => shuffle(deck, { seed }), { seeded: true }],
  ["sample of an array", (deck, count) => sample(deck, count, { random }), { pick: 5 }],
  ["sample of an iterator", (deck, count) => sample(deck.values(), count, { random }), { pick: 5 }],
])("the auditor finds no bias in %s", async (_, subject, mode) => {
  expect((await assertFair(subject, { ...options, ...mode })).verdict).toBe("no-bias-found");
});
