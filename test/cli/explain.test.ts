import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { algorithms, requireAlgorithm } from "../../src/algorithms/catalogue.js";
import { equallyLikelyRuns } from "../../src/algorithms/exact/equally-likely-runs.js";
import { parseFraction } from "../../src/audit/exact/fraction.js";
import { explainAlgorithm } from "../../src/audit/explain-algorithm.js";
import { countingArgument } from "../../src/report/explain/counting-argument.js";
import { explanationPage } from "../../src/report/explain/explanation-page.js";
import { explanationText } from "../../src/report/explain/explanation-text.js";
import { fairshuffle } from "../support/cli.js";

const folder = mkdtempSync(join(tmpdir(), "fairshuffle-explain-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const unwrapped = (text: string) => text.replace(/\s+/g, " ");
const explained = (id: string, size: number) => explainAlgorithm(requireAlgorithm(id), size);
const textOf = (id: string, size: number) =>
  unwrapped(explanationText(explained(id, size), { colour: false, columns: 100 }));

test("explain lists every algorithm", () => {
  const { status, stdout } = fairshuffle(["explain", "--html", join(folder, "list.html")]);
  expect(status).toBe(0);
  for (const { id, fair } of algorithms) {
    expect(stdout).toMatch(new RegExp(`^${id} +${fair ? "fair" : "faulty"} `, "m"));
    expect(readFileSync(join(folder, "list.html"), "utf8")).toContain(id);
  }
});

test("explain naive-swap gives its code, its 27 leaves, the exact table and the counting argument", () => {
  const { status, stdout, stderr } = fairshuffle(["explain", "naive-swap", "--html", join(folder, "naive.html")]);
  expect([status, stderr]).toEqual([0, ""]);
  const text = unwrapped(stdout);
  expect(text).toContain(unwrapped(requireAlgorithm("naive-swap").code));
  expect(text.match(/Tree.*Orders/)[0].match(/\b[123]{3}\b/g)).toHaveLength(27);
  expect(text).toContain("123 4/27 -11.1% 132 5/27 +11.1% 213 5/27 +11.1% 231 5/27 +11.1% 312 4/27 -11.1% 321 4/27");
  expect(text).toContain("3! = 6 does not divide 27");
  expect(stdout).not.toContain("\x1b");
  expect(readFileSync(join(folder, "naive.html"), "utf8")).toContain("Decision tree with 27 leaves");
});

test("a deck too large for a tree gets its exact positions", () => {
  expect(textOf("naive-swap", 10)).toMatch(/from -22\.5% \(card 10 in position 1\) to \+28\.7%/);
});

test("a binned table still reports single cards, and its cells average to fair", () => {
  const { positions } = explained("sattolo", 100);
  expect(positions.lowest).toEqual({ card: 1, position: 1, deviation: -1 });
  const { deviations, positionEdges: edges } = positions;
  expect([deviations.length, edges.at(-1)]).toEqual([64, 100]);
  for (const row of deviations) {
    expect(row.reduce((sum, cell, column) => sum + cell * (edges[column + 1] - edges[column]), 0)).toBeCloseTo(0, 9);
  }
});

test("riffles of 52 cards have Bayer and Diaconis's distances", () => {
  expect(textOf("riffle", 52)).toContain("5 0.924 6 0.614 7 (this one) 0.334 8 0.167 9 0.085 10 0.043");
});

test.each([
  ["fisher-yates", 3, "each order has exactly one"],
  ["naive-swap", 2, "at this size every order gets the same share"],
  ["naive-swap", 52, "52! does not divide 52^52 (only the first is a multiple of 3)"],
  ["sattolo", 3, "fewer runs than orders"],
  ["small-seed", 13, "fewer runs than orders"],
  ["rounded-index", 3, "3! = 6 does not divide 8"],
  ["rounded-index", 4, "the tally shows that they are not equal"],
  ["riffle", 1000, "2^7000 (about 1.62e2107)"],
])("the counting argument for %s at %i: %s", (id, size, words) => {
  const explanation =
    size < 1000
      ? explained(id, size)
      : { algorithm: requireAlgorithm(id), size, exact: null, runs: equallyLikelyRuns(id, size) };
  expect(countingArgument(explanation).join(" ")).toContain(words);
});

test.each([...algorithms.map(({ id }) => id), "riffle:1"])(
  "%s is explained at any size, and its runs agree with its tree",
  (id) => {
    for (const size of [2, 3, 70]) {
      const explanation = explained(id, size);
      const words = explanationText(explanation, { colour: false, columns: 80 }) + explanationPage(explanation);
      expect(words).not.toMatch(/NaN|Infinity|∞|\[object/);
      const { runs, exact, algorithm } = explanation;
      if (algorithm.fair) expect(words).not.toContain("cannot be equal");
      for (const chance of runs && exact ? Object.values(exact.orders) : []) {
        expect(runs.count % parseFraction(chance).bottom).toBe(0n);
      }
    }
  },
);

test.each([
  [["nave-swap"], /no algorithm called "nave-swap".*naive-swap/],
  [["naive-swap", "--size", "1001"], /from 2 to 1,000/],
  [["--size", "4"], /--size needs an algorithm/],
  [["naive-swap", "--html", join(folder, "missing/page.html")], /Cannot write/],
])("explain %j is refused", (args, message) => {
  const { status, stdout, stderr } = fairshuffle(["explain", ...args]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});
