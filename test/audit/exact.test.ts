import { randomInt } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findAlgorithm } from "../../src/algorithms/index.js";
import { formatFraction, fraction } from "../../src/audit/exact/fraction.js";
import { exactDistribution } from "../../src/audit/index.js";
import { createRandom } from "../../src/index.js";
import { below, fisherYates, range, swapLoop } from "./support.js";

const known = (id) => (deck) => findAlgorithm(id).shuffle(deck, () => Math.random());

test("the naive swap of three cards, in full", () => {
  const { tree, ...distribution } = exactDistribution(known("naive-swap"), 3);
  expect(distribution).toMatchObject({
    totalVariation: "1/18",
    likeliest: { chance: "5/27", orders: ["1 3 2", "2 1 3", "2 3 1"] },
    rarest: { chance: "4/27", orders: ["1 2 3", "3 1 2", "3 2 1"] },
    impossible: [],
    leaves: 27,
  });
  expect(tree.branches[0].next.branches[1].next.branches[2]).toEqual({ chance: "1/3", next: { order: "1 2 3" } });
});

test.each([
  ["naive-swap", 5, "3157/37500"],
  ["naive-swap", 6, "2285/23328"],
  ["random-swaps", 4, "39/512"],
  ["random-swaps", 5, "5512283/46875000"],
  ["sattolo", 5, "4/5"],
  ["rounded-index", 6, "49/180"],
  ["modulo-bias", 3, "1/384"],
  ["fisher-yates", 6, "0"],
  ["strike-out", 5, "0"],
])("%s of %d has total variation %s", (id, size, totalVariation) => {
  expect(exactDistribution(known(id), size)).toMatchObject({ status: "exact", totalVariation });
});

test("the naive swap of seven has its known likeliest count (OEIS A192053)", { tags: "slow" }, () => {
  expect(exactDistribution(known("naive-swap"), 7)).toMatchObject({
    leaves: 823_543,
    likeliest: { chance: "543/823543" },
    tree: null,
  });
});

test.each([
  ["a draw scaled by 0.9999", swapLoop((m) => Math.floor(Math.random() * m * 0.9999)), "19999/299940003"],
  ["16 bits modulo the range", swapLoop((m) => randomInt(65536) % m), "1/98304"],
  ["a rounded percentage modulo the range", swapLoop((m) => Math.round(Math.random() * 100) % m), "1/300"],
  ["no shuffle one time in 10,000", (deck) => (Math.random() < 1e-4 ? deck : fisherYates(deck)), "1/12000"],
])("a bias too small to sample is found: %s", { tags: "slow" }, (_, shuffle, totalVariation) => {
  expect(exactDistribution(shuffle, 3)).toMatchObject({ status: "exact", totalVariation });
});

describe("a fair shuffle outside the model is never accused", () => {
  const until = (draw, isGood) => (m) => {
    for (;;) {
      const value = draw();
      if (isGood(value, m)) return value % m;
    }
  };
  const own = createRandom("own");
  let spare = 0.5;
  const withSpare = (m) => {
    const value = spare;
    spare = Math.random();
    return Math.floor(value * m);
  };

  test.each([
    ["random keys", known("random-keys")],
    ["retry insertion", known("retry-insertion")],
    [
      "rejecting the top of 16 bits",
      swapLoop(
        until(
          () => randomInt(65536),
          (x, m) => x < 65536 - (65536 % m),
        ),
      ),
    ],
    [
      "rejecting the bottom of a byte",
      swapLoop(
        until(
          () => below(256),
          (x, m) => x >= 256 % m,
        ),
      ),
    ],
    [
      "rejecting one value in the middle",
      swapLoop(
        until(
          () => below(4096),
          (x, m) => m === 2 || x !== 1500,
        ),
      ),
    ],
    ["a draw kept for the next call", swapLoop(withSpare)],
    ["a generator of its own", swapLoop((m) => own.below(m))],
    ["a second source", swapLoop((m) => (below(m) + own.below(m)) % m)],
    ["32 bits modulo the range", swapLoop((m) => below(2 ** 32) % m)],
    [
      "a catch around everything",
      (deck) => {
        try {
          return known("retry-insertion")(deck);
        } catch {
          return deck;
        }
      },
    ],
    ["a promise", async (deck) => fisherYates(deck)],
  ])("%s", (_, shuffle) => {
    const result = exactDistribution(shuffle, 3);
    expect(result.status).not.toBe("exact");
    expect(result.reason).toMatch(/\w/);
    expect(result.totalVariationBounds?.[0] ?? 0).toBe(0);
  });
});

test("a biased shuffle that retries gets bounds around its true distance", () => {
  // Sattolo's algorithm by rejection: the distance at three cards is 2/3.
  const sattolo = swapLoop((m) => {
    for (;;) {
      const j = below(m);
      if (j < m - 1) return j;
    }
  });
  for (const bound of exactDistribution(sattolo, 3).totalVariationBounds) expect(bound).toBeCloseTo(2 / 3, 5);
});

describe("generated swap programs equal brute force", () => {
  // Each style turns a draw into an index below m, and lists the indices' weights.
  const STYLES = {
    floor: [(m) => Math.floor(Math.random() * m), (m) => range(m).map(() => 1)],
    truncate: [(m) => (Math.random() * m) | 0, (m) => range(m).map(() => 1)],
    randomInt: [(m) => randomInt(m), (m) => range(m).map(() => 1)],
    round: [(m) => Math.round(Math.random() * (m - 1)), (m) => range(m).map((j) => (j === 0 || j === m - 1 ? 1 : 2))],
    modulo: [(m) => below(7) % m, (m) => range(m).map((j) => Math.ceil((7 - j) / m))],
    compare: [
      (m) => (Math.random() < 0.3 ? 0 : m - 1),
      (m) => range(m).map((j) => (j === 0 ? 3 : 0) + (j === m - 1 ? 7 : 0)),
    ],
  };
  const swapped = (deck, i, j) => deck.with(i, deck[j]).with(j, deck[i]);
  const run = (steps) => (deck) =>
    steps.reduce((order, { at, m, style }) => swapped(order, at, STYLES[style][0](m)), deck);

  function bruteForce(size, steps) {
    let paths = [{ deck: range(size), weight: 1 }];
    for (const { at, m, style } of steps) {
      paths = paths.flatMap(({ deck, weight }) =>
        STYLES[style][1](m).map((part, j) => ({ deck: swapped(deck, at, j), weight: weight * part })),
      );
    }
    const total = paths.reduce((sum, { weight }) => sum + weight, 0);
    const weights = {};
    for (const { deck, weight } of paths.filter((path) => path.weight > 0)) {
      const order = deck.map((item) => item + 1).join(" ");
      weights[order] = (weights[order] ?? 0) + weight;
    }
    return Object.fromEntries(
      Object.entries(weights).map(([order, weight]) => [
        order,
        formatFraction(fraction(BigInt(weight), BigInt(total))),
      ]),
    );
  }

  const programs = (isFair) =>
    fc.integer({ min: 2, max: 4 }).chain((size) => {
      const step = fc.record({
        at: fc.nat(size - 1),
        m: fc.integer({ min: 2, max: size }),
        style: fc.constantFrom(...Object.keys(STYLES)),
      });
      // Whatever is done before Fisher-Yates, the whole is fair.
      const ending = isFair ? range(size - 1).map((i) => ({ at: size - 1 - i, m: size - i, style: "floor" })) : [];
      return fc
        .array(step, { minLength: 1, maxLength: isFair ? 2 : 5 })
        .map((steps) => ({ size, steps: [...steps, ...ending] }));
    });

  test.each([true, false])("fair by construction: %s", { tags: "slow" }, (isFair) => {
    fc.assert(
      fc.property(programs(isFair), ({ size, steps }) => {
        const result = exactDistribution(run(steps), size);
        expect(result.orders).toEqual(bruteForce(size, steps));
        if (isFair) expect(result.totalVariation).toBe("0");
      }),
      { numRuns: 40 },
    );
  });
});

test("Math.random and crypto.randomInt are put back", () => {
  const before = [Math.random, randomInt];
  exactDistribution(() => {
    throw new Error("always");
  }, 3);
  expect([Math.random, randomInt]).toEqual(before);
});

test.each([1, 9, 2.5, undefined])("a size of %s is refused", (size) => {
  expect(() => exactDistribution(fisherYates, size)).toThrow(/size must be a whole number from 2 to 8/);
});
