import { describe, expect, test } from "vitest";
import { FAULTS, fair, naiveSwap, riffles, rowsOf } from "../../bench/audit/shuffles.js";
import { createRandom } from "../../src/index.js";
import { auditRows, range, rejectedIds } from "./support.js";

const fairRows = (size, count, seed, pick = size) => [...rowsOf(fair, size, count, createRandom(seed), pick)];
const ascending = (row) => row.toSorted((a, b) => a - b);
const faultNamed = (name) => FAULTS.find((fault) => fault.name === name).shuffle;

test.each(FAULTS)("$kind: $name", { tags: "slow" }, ({ name, kind, shuffle }) => {
  const report = auditRows(52, rowsOf(shuffle, 52, 3000, createRandom(name)));
  expect(report.verdict).toBe("biased");
  expect(report.diagnosis?.id ?? null).toBe(kind);
  expect(report.pattern).toMatch(/52 items/);
});

test.each([
  ["7 riffles", { name: "riffles", value: 7 }],
  ["100 values", { name: "key values", value: 100 }],
  ["20 swaps", { name: "swaps", value: 20 }],
  ["a byte, upward", { name: "modulus", value: 256 }],
])("the parameter of %s is estimated", (name, parameter) => {
  expect(auditRows(52, rowsOf(faultNamed(name), 52, 6000, createRandom(name))).diagnosis.parameter).toEqual(parameter);
});

test.each([3, 4, 10, 200])("the naive swap is named at %d cards", (size) => {
  expect(auditRows(size, rowsOf(naiveSwap, size, Math.floor(400_000 / size), createRandom(size))).diagnosis.id).toBe(
    "naive-swap",
  );
});

test("a fault is named from draws of a few cards", () => {
  expect(auditRows(20, rowsOf(naiveSwap, 20, 20_000, createRandom("draws"), 5)).diagnosis.id).toBe("naive-swap");
});

test("the effect's interval holds the true figure", () => {
  // Exactly, no cell of the naive swap of 10 cards is above +28.7%, and the highest cells are within 0.1% of that.
  const [effect] = auditRows(10, rowsOf(naiveSwap, 10, 20_000, createRandom("effect"))).effects;
  const [, low, high] = /interval ([\d.]+) to ([\d.]+)\)/.exec(effect).map(Number);
  expect(low).toBeGreaterThan(1);
  expect(low).toBeLessThan(1.287);
  expect(high).toBeGreaterThan(1.286);
});

test("a deck that is never put back in order is judged against the shuffle before", () => {
  const random = createRandom("reused");
  const [riffle, rows] = [riffles(6), [fair(range(52), random)]];
  while (rows.length < 1000) rows.push(riffle(rows.at(-1), random));
  expect(auditRows(52, rows).diagnosis).toMatchObject({ id: "too-few-riffles", parameter: { value: 6 } });
});

describe("successive shuffles", () => {
  const [A, B] = [
    [0, 1],
    [1, 0],
  ];

  test("A B A B is caught at order 1, with its chances", () => {
    const report = auditRows(
      2,
      range(60).map((i) => (i % 2 ? A : B)),
    );
    expect(rejectedIds(report)).toContain("serial-1");
    expect(report.observations[0].transitions[0].chances).toEqual([
      [0, 1],
      [1, 0],
    ]);
  });

  test("A A B B is caught at order 2 alone", () => {
    expect(
      rejectedIds(
        auditRows(
          2,
          range(60).map((i) => (i % 4 < 2 ? A : B)),
        ),
      ),
    ).toEqual(["serial-2"]);
  });

  test("a biased shuffle without memory is not blamed for one", () => {
    expect(
      rejectedIds(auditRows(3, rowsOf(naiveSwap, 3, 20_000, createRandom("memory")))).filter((id) =>
        id.startsWith("serial"),
      ),
    ).toEqual([]);
  });

  test("a list of all orders, dealt out in random order, is too even", () => {
    const orders = [...new Set(fairRows(4, 500, "orders").map(String))].map((order) => order.split(",").map(Number));
    const rows = fair(range(24 * 50), createRandom("rota")).map((i) => orders[i % 24]);
    expect(rejectedIds(auditRows(4, rows))).toContain("too-even");
  });
});

describe("draws recorded sorted", () => {
  const draws = fairRows(40, 900, "lotto", 5);

  test.each([
    ["ascending", ascending],
    ["descending", (row) => ascending(row).reverse()],
    ["as text", (row) => row.toSorted()],
    ["by rank, whatever the suit", (row) => row.toSorted((a, b) => (a % 10) - (b % 10))],
  ])("all %s: only which items is judged, and the report says so", (_, sort) => {
    expect(auditRows(40, draws.map(sort))).toMatchObject({
      verdict: "no-bias-found",
      unordered: true,
      warnings: [{ id: "recorded-sorted" }],
    });
  });

  test("one item that always comes first when drawn is a bias, and no sort", () => {
    expect(
      auditRows(
        40,
        draws.map((row) => row.toSorted((a, b) => (b === 7) - (a === 7))),
      ).verdict,
    ).toBe("biased");
  });

  test("a stretch of them is named, with its rows", () => {
    const { verdict, warnings } = auditRows(
      40,
      draws.map((row, i) => (i >= 100 && i < 300 && i !== 150 ? ascending(row) : row)),
    );
    expect(verdict).toBe("no-bias-found");
    expect(warnings).toEqual([{ id: "recorded-sorted", message: expect.stringContaining("rows 101 to 300") }]);
  });

  test("scattered ones are named too", () => {
    expect(
      auditRows(
        40,
        draws.map((row, i) => (i % 9 === 0 ? ascending(row) : row)),
      ),
    ).toMatchObject({ verdict: "no-bias-found", unordered: true, warnings: [{ id: "recorded-sorted" }] });
  });

  test("an item that is seldom drawn still shows", () => {
    const report = auditRows(40, draws.filter((row, i) => !row.includes(16) || i % 4 === 0).map(ascending));
    expect(report.effects[0]).toMatch(/item 17 is drawn 0\.\d+ times as often/);
  });
});

describe("little data", () => {
  test("two shuffles of three are inconclusive, and the number needed is the least that can reject", () => {
    const { verdict, needed } = auditRows(3, fairRows(3, 2, "few"));
    expect(verdict).toBe("inconclusive");
    expect(auditRows(3, new Array(needed.samples - 1).fill(range(3))).verdict).toBe("inconclusive");
    expect(auditRows(3, new Array(needed.samples).fill(range(3))).verdict).toBe("biased");
  });

  test("one large shuffle can show a drift, and otherwise says how large a one could hide", () => {
    const random = createRandom("drift");
    const keys = range(366).map((item) => random() - item / 1000);
    expect(auditRows(366, [range(366).sort((a, b) => keys[a] - keys[b])]).pattern).toMatch(
      /rank correlation .* is -0\.\d/,
    );
    expect(auditRows(366, fairRows(366, 1, "single")).sensitivity).toMatchObject({
      positionBias: null,
      summary: expect.stringMatching(/within 0\.\d+ of 0/),
    });
  });
});
