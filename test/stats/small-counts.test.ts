import { expect, test } from "vitest";
import { logFactorial } from "../../src/stats/log-gamma.js";
import { multinomialTest } from "../../src/stats/quadratic-test.js";

/** Every way for the samples to fall, up to the order of the cells. */
function* partitions(samples: number, cells: number, most = samples) {
  if (samples === 0) yield new Array(cells).fill(0);
  for (let first = Math.min(samples, most); first > 0 && first * cells >= samples; first--) {
    for (const rest of partitions(samples - first, cells - 1, first)) yield [first, ...rest];
  }
}

function chanceOf(counts: number[], samples: number) {
  let log = logFactorial(samples) + logFactorial(counts.length) - samples * Math.log(counts.length);
  for (const count of counts) log -= logFactorial(count);
  for (const value of new Set(counts)) log -= logFactorial(counts.filter((count) => count === value).length);
  return Math.exp(log);
}

// No simulation: the bound is the level itself, against the exact multinomial law.
test.each([
  [3, 20],
  [6, 20],
  [6, 30],
  [6, 90],
  [12, 24],
  [24, 48],
])("the test of %d cells on %d samples never rejects more often than its level", (cells, samples) => {
  const outcomes = [...partitions(samples, cells)].map((counts) => ({
    chance: chanceOf(counts, samples),
    pValue: multinomialTest(counts, samples, () => 1 / cells).pValue,
  }));
  const rate = (level) => outcomes.reduce((total, { chance, pValue }) => total + (pValue <= level ? chance : 0), 0);
  expect(rate(1)).toBeCloseTo(1, 9);
  for (const level of [1e-2, 1e-3, 1e-4, 1e-6, 1e-8, 1e-10, 1e-14]) expect(rate(level) / level).toBeLessThanOrEqual(1);
  expect(rate(1e-3)).toBeGreaterThan(1e-4);
});
