import { expect, test } from "vitest";
import { POWER_TARGETS } from "../../bench/audit/power-targets.js";
import { fair, rowsOf } from "../../bench/audit/shuffles.js";
import { BATTERY } from "../../src/audit/checks/battery.js";
import { judge, rejections, runChecks } from "../../src/audit/checks/judge.js";
import { tallyRows } from "../../src/audit/tally/tallier.js";
import { createRandom } from "../../src/index.js";
import { range } from "./support.js";

function countRejections(audits, shuffle, shape, samples, alpha) {
  const random = createRandom(`${shape.size} ${samples}`);
  return range(audits).filter(() => {
    const rows = Int32Array.from([...rowsOf(shuffle, shape.size, samples, random, shape.width)].flat());
    return rejections(judge(runChecks(BATTERY, tallyRows(shape, rows)).evidence, alpha)).length > 0;
  }).length;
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

test.each(POWER_TARGETS)("$name is found from $samples shuffles", ({ shuffle, samples }) => {
  // At a true power of 80%, 40 audits give fewer than 23 with chance 0.0003.
  expect(
    countRejections(40, shuffle, { size: 52, width: 52, unordered: false }, samples, 0.001),
  ).toBeGreaterThanOrEqual(23);
});
