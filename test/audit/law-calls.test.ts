import { describe, expect, test } from "vitest";
import { FAIR, FAULTY } from "../../bench/audit/law-subjects.js";
import { assertFair, audit } from "../../src/audit/index.js";
import { createRandom, derange, weightedSample, weightedShuffle } from "../../src/index.js";
import { below, fisherYates } from "./support.js";

const QUICK = { seed: 1, samples: 1500, exact: 0, otherDecks: false, timeLimit: 600 };
const weights = [1, 2, 3, 4];
const ambient = Object.assign(() => Math.random(), { below });
const drawn = (items, given, count = items.length) => FAIR.weighted(given, count)(ambient).map((at) => items[at]);
const weightsOf = (items) => items.map(({ weight }) => weight);
const verdictOf = async (subject, options) => (await audit(subject, { ...QUICK, ...options })).verdict;

describe("our own functions pass assertFair under their laws", () => {
  const random = createRandom("our own");
  const options = { seed: 1, samples: 10_000, timeLimit: 600 };
  const given = [0.25, 3, 1e-2, 0, 7, 7];

  test("weightedShuffle", () =>
    assertFair((deck, weights) => weightedShuffle(deck, weights, { random }), { ...options, weights: given }));

  test("weightedSample", () =>
    assertFair((deck, weights, count) => weightedSample(deck, weights, count, { random }), {
      ...options,
      weights: given,
      pick: 2,
    }));

  test("derange", { tags: "slow" }, () =>
    assertFair((deck) => derange(deck, { random }), { ...options, derangement: true }),
  );
});

describe("under weights", () => {
  test.each([
    ["(deck, weights)", (deck, given) => drawn(deck, given), {}],
    ["{ weight } items", (items) => drawn(items, weightsOf(items)), {}],
    [
      "{ name, tickets } items, giving names",
      (all) =>
        drawn(
          all,
          all.map(({ tickets }) => tickets),
        ).map(({ name }) => name),
      {},
    ],
    ["(items, count)", (items, count) => drawn(items, weightsOf(items), count), { pick: 2 }],
    ["(deck, count, weights)", (deck, count, given) => drawn(deck, given, count), { pick: 2 }],
    ["one bare item", (items) => drawn(items, weightsOf(items), 1)[0].item, { pick: 1 }],
    ["(weights), giving an index", (given) => FAIR.weighted(given, 1)(ambient)[0], { withReplacement: true }],
  ])("a fair draw passes when called as %s", async (_, subject, options) => {
    expect(await verdictOf(subject, { weights, ...options })).toBe("no-bias-found");
  });

  test.each([
    ["ignores them", (deck) => fisherYates(deck), "biased"],
    [
      "turns them round",
      (items) =>
        drawn(
          items,
          weightsOf(items).map((weight) => 1 / weight),
        ),
      "biased",
    ],
    ["loses an item", (deck, given) => drawn(deck, given, deck.length - 1), "broken"],
  ])("a function that %s is at fault", async (_, subject, verdict) => {
    expect(await verdictOf(subject, { weights })).toBe(verdict);
  });

  test("a function that wants them somewhere else is not accused", async () => {
    const subject = (deck, options) => (options.by ? drawn(deck, options.by) : fisherYates(deck));
    await expect(verdictOf(subject, { weights })).rejects.toThrow(/not understood/);
  });

  test("a function that draws one is told of pick", async () => {
    await expect(verdictOf((deck, weights) => drawn(deck, weights, 1)[0], { weights })).rejects.toThrow(/--pick 1/);
  });

  test("one ticket too many among thousands is found by the exact analysis", async () => {
    const subject = (deck, given) => FAULTY.ticketTooMany(given)(ambient).map((at) => deck[at]);
    const report = await audit(subject, { ...QUICK, weights: [300, 700], exact: 2 });
    expect(report.tests.filter(({ rejected }) => rejected).map(({ id }) => id)).toEqual(["exact"]);
  });
});

describe("under derangement", () => {
  const options = { derangement: true, size: 5 };
  const receivers = (names, draw = FAIR.derangement) => draw(names.length)(ambient).map((at) => names[at]);

  test.each([
    ["a list", (names) => receivers(names)],
    ["a Map", (names) => new Map(receivers(names).map((to, at) => [names[at], to]))],
    ["an object", (names) => Object.fromEntries(receivers(names).map((to, at) => [names[at], to]))],
    [
      "pairs in any order",
      (names) => fisherYates(receivers(names).map((receiver, at) => ({ giver: names[at], receiver }))),
    ],
  ])("a fair one passes when it gives %s", async (_, subject) => {
    expect(await verdictOf(subject, options)).toBe("no-bias-found");
  });

  test("one ring is biased, and is not told to let a card be its own partner", async () => {
    const report = await audit((names) => receivers(names, FAULTY.oneRing), { ...QUICK, ...options });
    expect(report).toMatchObject({ verdict: "biased", diagnosis: null, pattern: expect.stringMatching(/rings/) });
  });

  test("without the option, one that refuses a single name is told of it", async () => {
    const subject = (names) => {
      if (names.length < 2) throw new RangeError("Nobody to give to.");
      return receivers(names);
    };
    const { verdict, warnings } = await audit(subject, { ...QUICK, samples: 200, otherDecks: true });
    expect([verdict, warnings[0].id]).toEqual(["biased", "other-law"]);
  });

  test("a plain shuffle is broken, at the least size", async () => {
    const { failure } = await audit(fisherYates, { ...QUICK, derangement: true });
    expect(failure).toMatchObject({ kind: "ruled-out", input: "[0, 1]" });
  });
});

describe("with replacement", () => {
  const choose = (deck) => deck[below(deck.length)];
  const resample = (deck) => deck.map(() => choose(deck));

  test.each([
    ["choose(deck)", choose, { size: 10 }, "no-bias-found"],
    [
      "draw(deck, count)",
      (deck, count) => Array.from({ length: count }, () => choose(deck)),
      { size: 2, pick: 9 },
      "no-bias-found",
    ],
    ["roll(sides)", (sides) => 1 + below(sides), { size: 20 }, "no-bias-found"],
    ["roll()", () => 1 + below(6), { size: 6 }, "no-bias-found"],
    ["a rounded die", () => 1 + Math.round(Math.random() * 5), { size: 6 }, "biased"],
    ["digits that never repeat", (deck, count) => fisherYates(deck).slice(0, count), { size: 10, pick: 3 }, "biased"],
  ])("%s", async (_, subject, options, verdict) => {
    expect(await verdictOf(subject, { withReplacement: true, ...options })).toBe(verdict);
  });

  test.each([
    [() => 1 + below(6), /--size 6/],
    [resample, /--pick 3/],
  ])("what is missing is asked for, and nobody is accused", (subject, message) =>
    expect(verdictOf(subject, { withReplacement: true })).rejects.toThrow(message),
  );

  test("without the option, independent draws are told of it, and a slip is not", async () => {
    const hints = async (subject) => (await audit(subject, QUICK)).warnings.map(({ id }) => id);
    expect(await hints(resample)).toEqual(["other-law"]);
    expect(await hints((deck) => fisherYates(deck).with(0, deck[1]))).toEqual([]);
  });
});
