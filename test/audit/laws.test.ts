import { describe, expect, test } from "vitest";
import { FAIR, FAULTY } from "../../bench/audit/law-subjects.js";
import { auditLog } from "../../src/audit/index.js";
import { unevenLawOf } from "../../src/audit/model/laws/laws.js";
import { outcomeCount, outcomeIndex } from "../../src/audit/model/shape.js";
import { createRandom } from "../../src/index.js";
import { multinomialTest } from "../../src/stats/quadratic-test.js";
import { permutations, range } from "./support.js";

const shapeOf = (size, width = size, unordered = false) => ({ size, width, unordered });
const weighted = (weights) => unevenLawOf({ id: "weights", weights });
const deranged = unevenLawOf({ id: "derangement", weights: null });
const rowsOf = (count, draw, seed = "rows") => {
  const random = createRandom(seed);
  return range(count).map(() => draw(random));
};

/** The chance of a row, straight from the definition. */
function weightedChance(weights, row) {
  let left = weights.map((_, item) => item);
  return row.reduce((chance, item) => {
    const total = left.reduce((sum, other) => sum + weights[other], 0);
    const step = total > 0 ? weights[item] / total : 1 / left.length;
    left = left.filter((other) => other !== item);
    return chance * step;
  }, 1);
}

describe("the chances of a weighted order", () => {
  test("drawing two with weights 1 to 4 includes the items with the known chances", () => {
    const { chances } = weighted([1, 2, 3, 4]).drawnChances(shapeOf(4, 2));
    expect([...chances].map((chance) => chance.toFixed(4))).toEqual(["0.2345", "0.4413", "0.6083", "0.7159"]);
  });

  test.each([[[1, 2, 3, 4, 5]], [[1e-9, 1e9, 1, 1, 3]], [[0, 2, 0, 0.5, 7]]])(
    "equal a sum over every order: %j",
    (weights) => {
      const law = weighted(weights);
      const expected = new Float64Array(25);
      for (const row of permutations(range(5))) {
        const chance = weightedChance(weights, row);
        for (const [place, item] of row.entries()) expected[item * 5 + place] += chance;
        expect(law.forbiddenPlace(row, 0, shapeOf(5)) >= 0).toBe(chance === 0);
        if (chance > 0) expect(law.logChance(row, shapeOf(5))).toBeCloseTo(Math.log(chance), 9);
      }
      for (const [cell, chance] of law.placeChances(shapeOf(5), 5).entries())
        expect(chance).toBeCloseTo(expected[cell], 11);
    },
  );
});

test("the derangements of 3 to 8 items number 2, 9, 44, 265, 1854 and 14833, and 6 of the 9 are one ring", () => {
  const counts = [3, 4, 5, 6, 7, 8].map((size) => Math.round(Math.exp(deranged.leastSurprise(shapeOf(size)))));
  expect(counts).toEqual([2, 9, 44, 265, 1854, 14833]);
  const { least, chances } = deranged.rowCount(shapeOf(4)).law();
  expect([least, ...chances]).toEqual([1, expect.closeTo(6 / 9), expect.closeTo(3 / 9)]);
});

// Each p-value is uniform if the turn is right, so the bound fails a sound one once in 10,000 seeds.
test.each([
  ["weights", { id: "weights", weights: [1, 2, 3, 4] }, shapeOf(4), FAIR.weighted([1, 2, 3, 4])],
  [
    "extreme weights",
    { id: "weights", weights: [1e9, 1e-9, 0, 3e-9, 0] },
    shapeOf(5),
    FAIR.weighted([1e9, 1e-9, 0, 3e-9, 0]),
  ],
  ["a weighted draw", { id: "weights", weights: [5, 1, 2, 1, 9] }, shapeOf(5, 2), FAIR.weighted([5, 1, 2, 1, 9], 2)],
  [
    "a weighted draw without its order",
    { id: "weights", weights: [5, 1, 2, 1, 9] },
    shapeOf(5, 3, true),
    (random) => FAIR.weighted([5, 1, 2, 1, 9], 3)(random).sort(),
  ],
  ["a derangement of 2", { id: "derangement" }, shapeOf(2), FAIR.derangement(2)],
  ["a derangement of 5", { id: "derangement" }, shapeOf(5), FAIR.derangement(5)],
  ["weighted dice", { id: "with-replacement", weights: [1, 0, 6] }, shapeOf(3, 4), FAIR.replacement(3, 4, [1, 0, 6])],
])("rows that follow the law become uniform ones: %s", (_, spec, shape, draw) => {
  const law = unevenLawOf({ weights: null, ...spec });
  const rows = Int32Array.from(rowsOf(20_000, draw).flat());
  if (shape.unordered) law.restoreOrder(shape, "order")(rows, 20_000);
  law.toUniform([], shape, "turn")(rows, 20_000);
  const uniform = law.uniformShape(shape);
  const cells = new Float64Array(outcomeCount(uniform));
  for (let start = 0; start < rows.length; start += uniform.width) cells[outcomeIndex(uniform, rows, start)]++;
  expect(multinomialTest(cells, rows.length / uniform.width, () => 1 / cells.length).pValue).toBeGreaterThan(1e-4);
});

describe("a log under weights", () => {
  const weights = [1, 2, 3, 4];
  const original = ["Ana", "Björn", "Chloé", "Dmitri"];
  const named = (rows) => rows.map((row) => row.map((item) => original[item]));
  const judge = (rows, options = {}) => auditLog(named(rows), { weights, original, ...options });

  test("passes when it follows them, and says what it was held to", async () => {
    const report = await judge(rowsOf(2000, FAIR.weighted(weights)));
    expect(report).toMatchObject({ verdict: "no-bias-found", size: 4, samples: 2000, law: { id: "weights", weights } });
    expect(report.sensitivity.summary).toContain("being drawn first");
  });

  test("names a sort by random() * weight, in terms of the weights", async () => {
    const report = await judge(rowsOf(5000, FAULTY.productKeys(weights)));
    expect(report.diagnosis).toMatchObject({
      id: "weighted-keys",
      summary: expect.stringContaining("random() * weight"),
    });
    // Ana's key is the largest with chance 1/96, where her weight allows 1/10.
    expect(report.effects[0]).toMatch(/Ana is drawn first 0\.(09|1\d?) times as often as the weights allow/);
  });

  test("finds that sort from 200 rows, 9 times in 10", async () => {
    const reports = await Promise.all(
      range(20).map((seed) => judge(rowsOf(200, FAULTY.productKeys(weights), `${seed}`))),
    );
    expect(reports.filter(({ verdict }) => verdict === "biased").length).toBeGreaterThanOrEqual(18);
  });

  test.each([
    ["random() / weight", FAULTY.quotientKeys(weights), "weighted-keys"],
    ["a total that is not lowered", FAULTY.totalNotLowered(weights), null],
    ["a ticket range that is one too wide", FAULTY.ticketTooMany(weights), null],
    ["weights that are ignored", FAIR.weighted([1, 1, 1, 1]), null],
    ["weights that are squared", FAIR.weighted([1, 4, 9, 16]), null],
  ])("finds %s, and gives no other fault's name", async (_, draw, id) => {
    const report = await judge(rowsOf(5000, draw));
    expect([report.verdict, report.diagnosis?.id ?? null]).toEqual(["biased", id]);
  });

  test("judges draws that were written down sorted by which items they hold", async () => {
    const sorted = (draw) => rowsOf(3000, (random) => draw(random).slice(0, 2).sort());
    expect(await judge(sorted(FAIR.weighted(weights)))).toMatchObject({ verdict: "no-bias-found", unordered: true });
    const { effects } = await judge(sorted(FAIR.weighted([1, 1, 1, 1])));
    expect(effects[0]).toMatch(/Ana is drawn 2\.\d+ times as often/);
  });

  test("is broken where an item of weight 0 comes early", async () => {
    const { failure } = await judge(
      [
        [1, 2, 3, 0],
        [1, 0, 2, 3],
      ],
      { weights: [0, 1, 1, 1] },
    );
    expect(failure).toMatchObject({ kind: "ruled-out", message: expect.stringMatching(/row 2, Ana has weight 0/) });
  });

  test.each([
    [{ original: undefined }, /--original/],
    [{ weights: [1, 2, 3] }, /3 weights for 4 items/],
    [{ weights: [1, -2, 3, 4] }, /Weight 2 .* not -2/],
    [{ weights: [1, 2, Number.NaN, 4] }, /Weight 3/],
    [{ weights: [0, 0, 0, 0] }, /above 0/],
    [{ weights: "1,2,3,4" }, /must be a list/],
    [{ derangement: true }, /goes with no weights/],
  ])("refuses %j", (options, message) =>
    expect(judge(rowsOf(20, FAIR.weighted(weights)), options)).rejects.toThrow(message),
  );
});

describe("a log of derangements", () => {
  const judge = (rows) => auditLog(rows, { derangement: true });

  test("passes when all are equally likely", async () => {
    expect((await judge(rowsOf(3000, FAIR.derangement(6)))).verdict).toBe("no-bias-found");
  });

  test.each([
    [FAULTY.oneRing(6), /number of rings/],
    [FAULTY.hat(6), /takes the place of/],
  ])("finds the usual faults, and speaks of them as such", async (draw, sentence) => {
    const report = await judge(rowsOf(3000, draw));
    expect(report).toMatchObject({ verdict: "biased", diagnosis: null });
    expect([report.pattern, ...report.effects].join(" ")).toMatch(sentence);
  });

  test("is broken by one item in its place", async () => {
    expect(
      (
        await judge([
          [1, 2, 0],
          [2, 1, 0],
        ])
      ).failure.message,
    ).toBe("In row 2, item 1 keeps its place.");
  });

  test("without the option, is told of it; a shuffle with another fault is not", async () => {
    const hints = async (draw) => (await auditLog(rowsOf(300, draw))).warnings.filter(({ id }) => id === "other-law");
    expect(await hints(FAIR.derangement(6))).toEqual([
      { id: "other-law", message: expect.stringContaining("--derangement") },
    ]);
    expect(await hints(FAIR.weighted([1, 2, 3, 4, 5, 6]))).toEqual([]);
  });
});

describe("a log of draws with replacement", () => {
  const judge = (rows) => auditLog(rows, { withReplacement: true });

  test.each([
    ["three digits", 10, 3],
    ["one die", 6, 1],
    ["more coins than sides", 2, 12],
  ])("passes when fair: %s", async (_, size, width) => {
    const report = await judge(rowsOf(500, FAIR.replacement(size, width)));
    expect(report).toMatchObject({ verdict: "no-bias-found", size, samples: 500, pick: width });
  });

  test("passes dice that were written down sorted", async () => {
    const report = await judge(rowsOf(500, (random) => FAIR.replacement(6, 5)(random).sort()));
    expect(report).toMatchObject({ verdict: "no-bias-found", unordered: true });
  });

  test("finds a loaded die, and says which side", async () => {
    const { effects } = await judge(rowsOf(1000, FAIR.replacement(6, 2, [1, 1, 1, 1, 1, 2])));
    // 2/7 against 1/6.
    expect(effects[0]).toMatch(/item 5 is drawn 1\.[67]\d? times as often/);
  });

  test("without the option, is told of it", () =>
    expect(auditLog(rowsOf(300, FAIR.replacement(10, 3)))).rejects.toThrow(/with-?replacement/i));
});
