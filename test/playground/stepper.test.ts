import fc from "fast-check";
import { expect, test } from "vitest";
import { momentsOf } from "../../playground/stepper/moments.js";
import { countingArgument } from "../../playground/stepper/narration.js";
import { findAlgorithm } from "../../src/algorithms/index.js";
import { createRandom } from "../../src/index.js";
import { describeInBrowser } from "../support/browser.js";
import { sidewaysOverflow, usePlayground } from "./page.js";

test.each(["fisher-yates-upward", "naive-swap"])("the moments of %s end in the order that it gives", (id) => {
  const algorithm = findAlgorithm(id);
  fc.assert(
    fc.property(fc.integer({ min: 3, max: 8 }), fc.nat(), (size, seed) => {
      const moments = momentsOf(algorithm, size, createRandom(seed));
      expect(moments.at(-1).order).toEqual(algorithm.shuffle([...moments[0].order], createRandom(seed)));
    }),
  );
});

test("the counting argument has the figures for 3 cards", () => {
  expect(countingArgument(3, true)).toMatch(/^3 × 2 = 6 .* 6 orders/);
  expect(countingArgument(3, false)).toMatch(/^3 × 3 × 3 = 27 .* 6 orders. That leaves 3 over/);
});

describeInBrowser("the step-through", () => {
  const open = usePlayground();
  const step = async (page) => Number(await page.inputValue("#timeline"));

  /** Each row's cards from left to right, parted at the boundary, as they are drawn. */
  const drawn = (page) =>
    page.$$eval(".row", (rows) =>
      rows.map((row) =>
        [...row.querySelectorAll(".card, .boundary")]
          .sort((a, b) => a.getBoundingClientRect().x - b.getBoundingClientRect().x)
          .map((element) => element.textContent || "|")
          .join(""),
      ),
    );

  test("moves the boundary by keyboard, and Fisher-Yates never moves a placed card", async () => {
    const page = await open("#steps", { reducedMotion: "reduce" });
    let [fair, naive] = await drawn(page);
    expect([fair, naive]).toEqual(["|123456", "|123456"]);
    for (let placed = 1; placed <= 6; placed++) {
      const settled = fair.split("|")[0];
      await page.keyboard.press("ArrowRight");
      await page.keyboard.press("ArrowRight");
      [fair, naive] = await drawn(page);
      expect([fair.indexOf("|"), naive.indexOf("|")]).toEqual([placed, placed]);
      expect(fair.slice(0, placed - 1)).toBe(settled);
    }
    const order = [...fair.slice(0, -1)];
    expect(await page.getAttribute(".fair .cards", "aria-label")).toBe(
      `Placed: ${order.join(", ")}. Not yet placed: none.`,
    );
    expect(await page.textContent(".fair .narration")).toContain(order.join(" "));

    await page.keyboard.press("ArrowLeft");
    expect(await step(page)).toBe(11);
    await page.press("#timeline", "ArrowLeft");
    expect(await step(page)).toBe(10);
    await page.press("#timeline", "Home");
    await page.press("#back", "Enter");
    expect(await drawn(page)).toEqual(["|123456", "|123456"]);
  });

  test("plays when asked, pauses, and stops at the end", async () => {
    const page = await open("#steps");
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await page.selectOption("#card-count", "3");
    await page.clock.runFor(5000);
    expect(await step(page)).toBe(0);
    await page.press("#play", "Space");
    await page.clock.runFor(1500);
    await page.press("#play", "Space");
    await page.clock.runFor(5000);
    expect(await step(page)).toBe(2);
    await page.press("#play", "Enter");
    await page.clock.runFor(60_000);
    expect([await step(page), await page.textContent("#play")]).toEqual([7, "Play"]);
  });

  test.each([
    ["no-preference", true],
    ["reduce", false],
  ])("with reduced motion set to %s, animates: %s", async (reducedMotion, moves) => {
    const page = await open("#steps", { reducedMotion });
    const animations = await page.evaluate(() => {
      let count = 0;
      for (let i = 0; i < 12; i++) {
        count += document.getAnimations().length;
        document.querySelector("#step").click();
      }
      return count;
    });
    expect(animations > 0).toBe(moves);
  });

  test("fits a narrow phone, and leads to the audit", async () => {
    const page = await open("#steps", { viewport: { width: 320, height: 640 }, reducedMotion: "reduce" });
    await page.selectOption("#card-count", "8");
    for (const key of ["Home", "End"]) {
      await page.press("#timeline", key);
      expect(await sidewaysOverflow(page)).toBe(0);
    }
    await page.click(".fair .audit-it");
    await page.waitForSelector("#audit-view");
    expect(await page.inputValue("#algorithm")).toBe("fisher-yates-upward");
  });
});
