import { describe, expect, test } from "vitest";
import { binomialAtLeast, binomialAtMost } from "../../src/stats/binomial-tails.js";
import { countLawOf } from "../../src/stats/count-law.js";
import { chiSquareLower, chiSquareUpper, normalUpper, poissonAtLeast } from "../../src/stats/gamma-tails.js";
import { holmAdjust } from "../../src/stats/holm.js";
import { binomialBand, exactInterval, wilsonInterval } from "../../src/stats/intervals.js";
import { sumTwoSided } from "../../src/stats/sum-tail.js";

const expectClose = (got, wanted, tolerance = 1e-8) => expect(Math.abs(got / wanted - 1)).toBeLessThan(tolerance);

describe("tails agree with 40-digit arithmetic to 1e-8", () => {
  test.each([
    [0.4549364231195724, 1, 0.5],
    [23.928126976934827, 1, 1e-6],
    [1373.8726312223944, 1, 1e-300],
    [13.815510557964274, 2, 0.001],
    [1030386.9880938715, 1e6, 1e-100],
    [1053310.77758622, 1e6, 1e-300],
  ])("chiSquareUpper(%d, %d)", (x, df, p) => expectClose(chiSquareUpper(x, df), p));

  test("the others", () => {
    expectClose(chiSquareLower(970215.0855751729, 1e6), 1e-100);
    expectClose(poissonAtLeast(111102, 100000), 6.658596567127337e-261);
    expectClose(binomialAtLeast(2138, 1e6, 0.001), 3.9673775861675895e-214);
    expectClose(normalUpper(37), 5.725571222524577e-300);
  });
});

test("chiSquareUpper is right at its mean, where series and fraction meet", () => {
  expect(chiSquareUpper(2601, 2601)).toBeCloseTo(0.4963, 4);
  for (const x of [2602.9, 2603.1]) expectClose(chiSquareUpper(x, 2601) + chiSquareLower(x, 2601), 1, 1e-12);
});

test("binomial tails equal sums of whole numbers", () => {
  // 60 trials at 1/4: term k is C(60, k) · 3^(60 − k) over 4^60.
  const terms = [3n ** 60n];
  for (let k = 1n; k <= 60n; k++) terms.push((terms.at(-1) * (61n - k)) / (3n * k));
  const chance = (part) => Number(part.reduce((a, b) => a + b)) / 4 ** 60;
  for (let k = 0; k <= 60; k++) {
    expectClose(binomialAtLeast(k, 60, 0.25), chance(terms.slice(k)));
    expectClose(binomialAtMost(k, 60, 0.25), chance(terms.slice(0, k + 1)));
  }
});

test("the saddlepoint tail of a skewed sum is within 3% of the exact one", () => {
  const law = countLawOf([0.98, 0.02]);
  for (const total of [30, 45, 70, 120])
    expectClose(sumTwoSided(law, 1000, total), 2 * binomialAtLeast(total, 1000, 0.02), 0.03);
  for (const total of [1, 5, 10])
    expectClose(sumTwoSided(law, 1000, total), 2 * binomialAtMost(total, 1000, 0.02), 0.03);
  expect(sumTwoSided(law, 1000, 1001)).toBe(0);
});

test("holmAdjust steps down and never decreases", () => {
  expect(holmAdjust([0.04, 0.01, 0.03, 0.5])).toEqual([0.09, 0.04, 0.09, 0.5]);
});

test("intervals have their textbook values", () => {
  expect(exactInterval(0, 100, 0.05)[1]).toBeCloseTo(1 - 0.025 ** 0.01, 9);
  expect(exactInterval(5, 10, 0.05).map((end) => end.toFixed(4))).toEqual(["0.1871", "0.8129"]);
  expect(wilsonInterval(5, 10).map((end) => end.toFixed(4))).toEqual(["0.2366", "0.7634"]);
  expect(binomialBand(100, 0.5, 0.05)).toEqual([40, 60]);
});
