// What is said of a function, which can be run again to try a fix.
import { describe, expect, test } from "vitest";
import { fair, naiveSwap, rowsOf, throughBuffer } from "../../bench/audit/shuffles.js";
import { summaryOf } from "../../src/audit/findings/summary.js";
import { audit, auditLog } from "../../src/audit/index.js";
import { createRandom } from "../../src/index.js";
import { chartsOf } from "../../src/report/html/observation-charts.js";
import { terminalReport } from "../../src/report/terminal.js";
import { auditRows, below, fisherYates, range, swapLoop } from "./support.js";

const QUICK = { samples: 300, exact: 0, otherDecks: false, seed: 1 };
const said = (report, wanted) =>
  summaryOf(report)
    .find(({ label }) => label === wanted)
    .lines.join(" ");

describe("a long list", () => {
  test("shows a buffer that the sweep fits in, and its reach", { tags: "slow" }, async () => {
    const { diagnosis } = await audit((deck) => throughBuffer(1000)(deck, Math.random), QUICK);
    expect(diagnosis).toMatchObject({ id: "local-mixing", parameter: { name: "reach", value: 1000 } });
  });

  test("shows draws that never reach its end", async () => {
    const report = await audit((deck, count) => fisherYates(deck.slice(0, 1000)).slice(0, count), {
      ...QUICK,
      pick: 2,
    });
    expect(report.pattern).toMatch(/none moved more than \d+ places towards the top/);
  });

  test("is named in a pass, and not tried when a size is given", async () => {
    const largest = async (options) =>
      /largest size tried was ([\d,]+)\./.exec((await audit(fisherYates, options)).sensitivity.summary)[1];
    expect(["4,000", "20,000", "100,000"]).toContain(await largest(QUICK));
    expect(await largest({ ...QUICK, size: 7 })).toBe("7");
  });

  const fails = {
    "overflows the stack": function overflow(deck) {
      return [overflow(deck)];
    },
    "loses items": (deck) => deck.slice(1),
    "never returns": () => {
      for (;;);
    },
  };

  test.each(Object.keys(fails))("gets a note if the function %s on it", { tags: "slow" }, async (how) => {
    const report = await audit((deck) => (deck.length > 1000 ? fails[how](deck) : fisherYates(deck)), {
      ...QUICK,
      samples: 30,
    });
    expect(report.verdict).toBe("no-bias-found");
    expect(report.sensitivity.summary).toMatch(/largest size tried was 1,000/);
    expect(report.warnings).toContainEqual({ id: "long-list", message: expect.stringMatching(/4,000 items/) });
  });
});

describe("a draw", () => {
  const reservoir = (short) => (deck, count) => {
    const kept = deck.slice(0, count);
    for (let seen = count; seen < deck.length; seen++) {
      const slot = below(seen + 1 - short);
      if (slot < count) kept[slot] = deck[seen];
    }
    return kept;
  };
  const options = { ...QUICK, size: 8, pick: 3, samples: 3000 };

  test("that is unfair only in its order leads with that, and the advice works", async () => {
    const report = await audit(reservoir(0), options);
    expect(said(report, "Cause")).toMatch(/^No bias was found in which items are drawn/);
    expect(said(report, "Fix")).toMatch(/--unordered/);
    expect((await audit(reservoir(0), { ...options, unordered: true })).verdict).toBe("no-bias-found");
  });

  test("whose order is ignored is not given the name of a swap loop's fault", async () => {
    const report = await audit(reservoir(1), { ...options, unordered: true, samples: 20_000 });
    expect(report).toMatchObject({ verdict: "biased", diagnosis: null });
  });

  test("that is unfair in its items too does not", async () => {
    expect(JSON.stringify(await audit(reservoir(1), options))).not.toMatch(/--unordered/);
  });
});

describe("seeds", () => {
  const options = { ...QUICK, size: 20, samples: 2000, seeded: true };
  const whole = (seed) => Math.floor(Number(seed)) || 0;

  test("are not blamed for a generator that is as bad with any", async () => {
    const report = await audit((deck, seed) => {
      const random = createRandom(seed);
      return swapLoop((choices) => (4 * random.below(2 ** 20)) % choices)(deck);
    }, options);
    expect(report).toMatchObject({ verdict: "biased", diagnosis: null });
    expect(said(report, "Cause")).toMatch(/scattered seeds too/);
  });

  test("that collapse are blamed, beside a fault in the mixing", async () => {
    const collapsing = (shuffle) => audit((deck, seed) => shuffle(deck, createRandom(whole(seed))), options);
    expect((await collapsing(fair)).diagnosis).toMatchObject({
      id: "related-seeds",
      summary: expect.not.stringMatching(/second/),
    });
    expect((await collapsing(naiveSwap)).diagnosis).toMatchObject({
      id: "naive-swap",
      summary: expect.stringMatching(/second fault\. Related seeds/),
    });
  });
});

test("generators copied from one state are shared state, in a function too", async () => {
  const workers = range(4).map(() => createRandom("copied"));
  let calls = 0;
  const { diagnosis } = await audit((deck) => fair(deck, workers[calls++ % 4]), { ...QUICK, size: 12 });
  expect(diagnosis.id).toBe("shared-state");
});

test("Fisher-Yates on one random number is not told to use Fisher-Yates", async () => {
  const report = await audit(
    (deck) =>
      fair(
        deck,
        (
          (value) => () =>
            value
        )(Math.random()),
      ),
    { ...QUICK, size: 30 },
  );
  expect(report.diagnosis).toBeNull();
  expect(said(report, "Fix")).toBe("Draw a fresh random number at every step.");
});

test("a fault at the size of the other decks is not blamed on their values", { tags: "slow" }, async () => {
  const report = await audit((deck) => (deck.length === 12 ? naiveSwap(deck, Math.random) : fisherYates(deck)), {
    ...QUICK,
    samples: 1000,
    otherDecks: true,
  });
  expect(report.verdict).toBe("biased");
  expect(report.diagnosis?.id).not.toBe("depends-on-values");
});

test("text and pictures number the items alike", async () => {
  const report = await auditLog([...rowsOf(naiveSwap, 3, 5000, createRandom("from 0"))]);
  const text = terminalReport(report, { colour: false, columns: 100, verbose: true });
  expect(report.effects[0]).toMatch(/item [012] ends/);
  expect(text.match(/^ +\d(?= [-=.+#])/gm).map(Number)).toEqual([0, 1, 2]);
  const { chart } = chartsOf(report.observations[0], report).find(({ ofOrders }) => ofOrders);
  expect(chart.table.rows.map(([order]) => order).sort()).toEqual(["012", "021", "102", "120", "201", "210"]);
});

describe("with equal items", () => {
  const random = createRandom("copies");
  const together = range(100).map(() => fair([["ant", "ant"], ["bee"], ["cat"], ["dog"]], random).flat());

  test("an effect is counted as a person would count it", async () => {
    const { pattern, effects, diagnosis } = await auditLog(together);
    expect(diagnosis).toBeNull();
    expect(pattern).toBe("Of 5 items, ant came right after ant in 100 of 100 shuffles, where about 40 would be fair.");
    expect(effects).toEqual([pattern]);
  });

  test("equal items that stay together are not taken for a random comparator", { tags: "slow" }, async () => {
    for (const seed of range(8)) {
      const random = createRandom(seed);
      const rows = range(100).map(() => fair([["ant", "ant"], ["bee"], ["cat"], ["dog"]], random).flat());
      expect((await auditLog(rows)).diagnosis).toBeNull();
    }
  });

  const items = range(20).map((item) => `${item >> 1}`);
  const asCopies = (rows) => [...rows].map((row) => row.map((item) => item & ~1));

  test("faults are still named", { tags: "slow" }, () => {
    expect(auditRows(20, asCopies(rowsOf(naiveSwap, 20, 5000, random)), { items }).diagnosis.id).toBe("naive-swap");
    expect(auditRows(20, asCopies(range(30).map(() => range(20))), { items }).diagnosis.id).toBe("order-kept");
    const workers = [...rowsOf(fair, 20, 200, random)].flatMap((row) => [row, row, row, row]);
    expect(auditRows(20, asCopies(workers), { items }).diagnosis.id).toBe("shared-state");
  });
});
