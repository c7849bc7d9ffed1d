// @module-tag slow
import { expect, test } from "vitest";
import { POWER_TARGETS } from "../../bench/audit/power-targets.js";
import { fair } from "../../bench/audit/shuffles.js";
import { judgeRows, leastAlpha } from "../../bench/audit/trials.js";
import { createRandom } from "../../src/index.js";
import { range } from "./support.js";

function countRejections(audits, shuffle, shape, samples, alpha) {
  const random = createRandom(`${shape.size} ${samples}`);
  return range(audits).filter(() => leastAlpha(judgeRows(shuffle, shape, samples, random, alpha)) <= alpha).length;
}

test.each([
  [1, 366, 366, false],
  [50, 2, 2, false],
  [20, 3, 3, false],
  [240, 5, 5, false],
  [30, 52, 52, false],
  [100, 31, 7, false],
  [100, 49, 6, true],
])(
  "%d fair rows, from %d items, %d a row, are accused no more often than alpha allows",
  (samples, size, width, unordered) => {
    // At a true rate of 0.05, 400 audits give more than 38 with chance 0.00007.
    expect(countRejections(400, fair, { size, width, unordered }, samples, 0.05)).toBeLessThanOrEqual(38);
  },
);

test("small fair logs are accused no more often than the default alpha allows", () => {
  // At a true rate of 0.001, 3,000 audits give more than 11 with chance 0.00007.
  expect(countRejections(3000, fair, { size: 6, width: 6, unordered: false }, 20, 0.001)).toBeLessThanOrEqual(11);
});

const SPELLINGS = POWER_TARGETS.flatMap(({ name, spellings, samples }) =>
  Object.entries(spellings).map(([spelling, shuffle]) => ({ name, spelling, shuffle, samples })),
);

test.each(SPELLINGS)("$name, $spelling, is found from $samples shuffles", ({ shuffle, samples }) => {
  // At a true power of 80%, 40 audits give fewer than 23 with chance 0.0003.
  expect(
    countRejections(40, shuffle, { size: 52, width: 52, unordered: false }, samples, 0.001),
  ).toBeGreaterThanOrEqual(23);
});
