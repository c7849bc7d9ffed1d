// Each fault of seeding beside the rivals that repeat rows in much the same way.
import { describe, expect, test } from "vitest";
import { byStride, fair, naiveSwap, riffles, rowsOf } from "../../bench/audit/shuffles.js";
import { summaryOf } from "../../src/audit/findings/summary.js";
import { createRandom } from "../../src/index.js";
import { auditRows, auditRuns, range } from "./support.js";

const SIZE = 20;
const stream = (count, seed, shuffle = fair, size = SIZE) => [...rowsOf(shuffle, size, count, createRandom(seed))];
const copies = (count, rows) => range(count).flatMap(() => rows);
const inTurn = (workers, rows, batch = 1) =>
  range(rows.length / batch).flatMap((i) => copies(workers, rows.slice(i * batch, (i + 1) * batch)));
const fromSeeds = (seeds, count, shuffle = fair) => {
  const random = createRandom("seeds");
  return range(count).map(() => shuffle(range(SIZE), createRandom(random.below(seeds))));
};
const sometimes = (chance, usual) => (deck, random) => (random() < chance ? fair(deck, random) : usual(deck));

/** Workers that each deal the same rows, and finish them in no fixed order. */
function racing(workers, rows) {
  const next = new Array(workers).fill(0);
  return fair(range(workers * rows.length), createRandom("race")).map((turn) => rows[next[turn % workers]++]);
}

function sticking(rows) {
  const random = createRandom("stuck");
  let row = 0;
  return rows.map(() => rows[random() < 0.6 ? row : ++row]);
}

function reapplied(count) {
  const [moves] = stream(1, "moves");
  let deck = range(SIZE);
  return range(count).map(() => (deck = moves.map((place) => deck[place])));
}

const pasted = stream(500, "pasted");

describe("a log", () => {
  test.each([
    ["2^12 seeds", "small-seed", () => fromSeeds(2 ** 12, 1000)],
    ["100 seeds", "small-seed", () => fromSeeds(100, 1000)],
    [
      "a generator that falls into a loop",
      "small-seed",
      () => [...stream(30, "tail"), ...copies(4, stream(90, "loop"))],
    ],
    [
      "a few shuffles in each tick",
      "clock-seed",
      () => stream(200, "ticks").flatMap((row, i) => copies(1 + (i % 5), [row])),
    ],
    ["sessions that start over", "same-every-start", () => [300, 120, 200].flatMap((count) => stream(count, "fixed"))],
    ["one order throughout", "same-every-start", () => copies(50, stream(1, "constant"))],
    ["four workers in turn", "shared-state", () => inTurn(4, stream(100, "workers"))],
    ["two workers in batches", "shared-state", () => inTurn(2, stream(160, "workers"), 16)],
    ["three workers in a race", "shared-state", () => racing(3, stream(150, "workers"))],
    [
      "workers copied anew for each pass",
      "shared-state",
      () => range(3).flatMap((pass) => copies(4, stream(50, pass))),
    ],
    ["a start and a stride", "fixed-stride", () => stream(400, "stride", byStride(SIZE))],
    [
      "a shuffle that seldom happens",
      "order-kept",
      () =>
        stream(
          1000,
          "seldom",
          sometimes(0.01, (deck) => deck),
        ),
    ],
  ])("of %s is %s", (_, id, rows) => {
    const { diagnosis } = auditRows(SIZE, rows());
    expect(diagnosis.id).toBe(id);
    expect(diagnosis.summary).not.toMatch(/second fault|Even without/);
  });

  test.each([
    ["a row pasted twice", /No known fault/, () => [...pasted, pasted[40]]],
    ["a block pasted twice", /comes again in the same order/, () => [...pasted, ...pasted.slice(100, 130)]],
    [
      "three rows written twice",
      /No known fault|several times running/,
      () => pasted.flatMap((row, i) => copies(i % 170 === 9 ? 2 : 1, [row])),
    ],
    ["every row written twice", /there twice/, () => inTurn(2, pasted)],
    ["the whole written twice", /there twice/, () => copies(2, pasted)],
    ["a shuffle that often keeps the last result", /several times running/, () => sticking(pasted)],
    [
      "a shuffle skipped now and then",
      /original order/,
      () => pasted.map((row, i) => (i % 120 === 7 ? range(SIZE) : row)),
    ],
    [
      "a shuffle that usually reverses",
      /./,
      () =>
        stream(
          500,
          "back",
          sometimes(0.1, (deck) => deck.reverse()),
        ),
    ],
    [
      "one number for every step",
      /patterned/,
      () =>
        stream(1000, "one", (deck, random) =>
          fair(
            deck,
            (
              (value) => () =>
                value
            )(random()),
          ),
        ),
    ],
    ["an index that is always 0", /patterned/, () => stream(100, "zero", (deck) => fair(deck, () => 0))],
    ["the same moves on a deck that is never put back", /same moves/, () => reapplied(600)],
  ])("of %s gets no name", (_, cause, rows) => {
    const report = auditRows(SIZE, rows());
    const sections = Object.fromEntries(summaryOf(report).map(({ label, lines }) => [label, lines.join(" ")]));
    expect(report).toMatchObject({ verdict: "biased", diagnosis: null });
    expect(sections.Cause).toMatch(cause);
    expect(sections.Fix).not.toMatch(/Fisher-Yates/);
  });

  test("gives the size of the seed, and the number of workers", () => {
    expect(auditRows(SIZE, fromSeeds(2 ** 16, 4000)).diagnosis.parameter).toEqual({ name: "seed bits", value: 16 });
    expect(auditRows(SIZE, racing(3, pasted)).diagnosis.parameter).toEqual({ name: "copies", value: 3 });
  });

  test("of a small deck shows workers too, and a routine is none", () => {
    expect(auditRows(4, inTurn(3, stream(200, "small", fair, 4))).diagnosis.id).toBe("shared-state");
    expect(
      auditRows(
        2,
        inTurn(
          3,
          range(200).map((i) => (i % 2 ? [0, 1] : [1, 0])),
        ),
      ).diagnosis,
    ).toBeNull();
  });

  test("of small seeds that pin the first draw has a small seed, and no frozen item", () => {
    const pinned = (deck, random) => [...fair(deck.slice(1), random), deck[0]];
    const { diagnosis } = auditRows(SIZE, fromSeeds(500, 2000, pinned));
    expect(diagnosis).toMatchObject({ id: "small-seed", summary: expect.not.stringMatching(/Frozen/) });
  });

  test("of a weak generator on consecutive seeds has no frozen item", () => {
    const lehmer = (state) => () => {
      state = (state * 16_807) % 2_147_483_647;
      return state / 2_147_483_647;
    };
    const rows = range(3000).map((seed) => fair(range(SIZE), lehmer(seed + 1)));
    expect(auditRows(SIZE, rows)).toMatchObject({ verdict: "biased", diagnosis: null });
  });

  test("of a small deck that is always reversed has no fixed seed", () => {
    expect(auditRows(8, copies(50, [range(8).reverse()])).diagnosis).toBeNull();
  });

  test("of one riffle repeats itself, and that is no second fault", () => {
    const { diagnosis } = auditRows(12, stream(3000, "riffle", riffles(1), 12));
    expect(diagnosis).toMatchObject({ id: "too-few-riffles", summary: expect.not.stringMatching(/second fault/) });
  });

  test.each([
    ["shared-state", () => inTurn(3, stream(3000, "both", naiveSwap))],
    ["small-seed", () => fromSeeds(2 ** 13, 5000, naiveSwap)],
  ])("with %s and a naive swap has both told, and both fixes", (id, rows) => {
    expect(auditRows(SIZE, rows()).diagnosis).toMatchObject({
      id,
      summary: expect.stringMatching(/second fault\. Naive swap/),
      fix: expect.stringMatching(/secure generator.*not yet placed/),
    });
  });
});

describe("a program", () => {
  const causeOf = (size, runs) => auditRuns(size, runs).diagnosis?.id;

  test.each([
    [["a", "a", "a", "a"], "same-every-start"],
    [["a", "a", "b", "c"], "clock-seed"],
    [["a", "b", "c", "b"], undefined],
    [["a", "b", "c", "d"], undefined],
  ])("whose runs are seeded %j", (seeds, id) => {
    expect(
      causeOf(
        5,
        seeds.map((seed) => stream(300, seed, fair, 5)),
      ),
    ).toBe(id);
  });

  test.each([
    ["two workers in turn", "shared-state", (run) => inTurn(2, stream(100, run))],
    ["workers one after another", "shared-state", (run) => copies(4, stream(50, run))],
    ["one order for each run", undefined, (run) => copies(200, stream(1, run))],
    [
      "a shuffle that seldom happens",
      "order-kept",
      (run) =>
        stream(
          500,
          run,
          sometimes(0.004, (deck) => deck),
        ),
    ],
    [
      "a shuffle that usually reverses",
      undefined,
      (run) =>
        stream(
          200,
          run,
          sometimes(0.02, (deck) => deck.reverse()),
        ),
    ],
  ])("with %s is %s", (_, id, rowsOfRun) => {
    const report = auditRuns(SIZE, range(4).map(rowsOfRun));
    expect([report.verdict, report.diagnosis?.id]).toEqual(["biased", id]);
  });

  test("that prints one small shuffle a run is read as a record of starts", () => {
    const runsOf = (rows) => rows.map((row) => [row]);
    const ticks = stream(12, "ticks", fair, 7).flatMap((row, i) => copies(20 + (i % 4), [row]));
    expect(causeOf(7, runsOf(ticks))).toBe("clock-seed");
    expect(causeOf(7, runsOf(copies(50, stream(1, "fixed", fair, 7))))).toBe("same-every-start");
  });

  test("that draws the same few items in each run has a fixed seed, not frozen items", () => {
    const draws = () => [...rowsOf(fair, 100, 5, createRandom("draws"), 4)];
    expect(causeOf(100, range(200).map(draws))).toBe("same-every-start");
  });

  test("whose workers share a fixed seed has both told", () => {
    expect(
      auditRuns(
        SIZE,
        range(4).map(() => inTurn(4, stream(50, "fixed"))),
      ).diagnosis,
    ).toMatchObject({
      id: "same-every-start",
      summary: expect.stringMatching(/second fault\. Shared state/),
    });
  });
});
