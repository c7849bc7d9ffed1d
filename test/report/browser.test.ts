import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { requireAlgorithm } from "../../src/algorithms/catalogue.js";
import { explainAlgorithm } from "../../src/audit/explain-algorithm.js";
import { audit, auditLog } from "../../src/audit/index.js";
import { comparisonPage } from "../../src/report/compare/comparison-page.js";
import { explanationPage } from "../../src/report/explain/explanation-page.js";
import { reportPage } from "../../src/report/html/index.js";
import { describeInBrowser, launchBrowser } from "../support/browser.js";
import { fairshuffle, ROOT } from "../support/cli.js";
import { HOSTILE_NAMES, hostileReport, numbers, reportOf, rowsOf } from "./reports.js";

const PHONE = { viewport: { width: 360, height: 740 } };
const DESKTOP = { viewport: { width: 1280, height: 800 } };
const PAGES = ["sweep", "hostile", "broken", "single", "draws", "comparison", "tree", "unequal-tree", "positions"];

/** Runs in the page: every chart label that is too small to read, cut off, or on top of another. */
function badLabels() {
  return [...document.querySelectorAll("svg.fs-chart")].flatMap((svg) => {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].map((text) => {
      const { a, b } = text.getScreenCTM();
      const pixels = Number.parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b);
      // A line's box is taller than its letters.
      const [slackX, slackY] = b === 0 ? [0, pixels / 6] : [pixels / 6, 0];
      const { left, right, top, bottom } = text.getBoundingClientRect();
      return {
        words: text.textContent,
        pixels,
        left: left + slackX,
        right: right - slackX,
        top: top + slackY,
        bottom: bottom - slackY,
      };
    });
    return labels.flatMap((one, index) => {
      const under = labels
        .slice(0, index)
        .find(
          (other) =>
            one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom,
        );
      if (one.pixels < 11) return [`"${one.words}" is ${one.pixels}px`];
      if (one.left < frame.left - 1 || one.right > frame.right + 1 || one.bottom > frame.bottom + 1)
        return [`"${one.words}" is cut off`];
      return under ? [`"${one.words}" covers "${under.words}"`] : [];
    });
  });
}

describeInBrowser("the pages", () => {
  const folder = mkdtempSync(join(tmpdir(), "fairshuffle-pages-"));
  const pathOf = (name: string) => join(folder, `${name}.html`);
  let browser: Browser;

  beforeAll(async () => {
    browser = await launchBrowser();
    fairshuffle(["audit", "naive-swap", "--seed", "1", "--samples", "20000", "--html", pathOf("sweep")]);
    const hostile = await hostileReport();
    const broken = await audit((deck) => {
      if (deck.length < 3) throw new Error(HOSTILE_NAMES.join(" "));
      return deck.sort(() => Math.random() - 0.5);
    });
    const reports = [hostile, await reportOf("fisher-yates", { size: 5 }), broken];
    const results = reports.map((report, index) => ({ report, nanosecondsPerShuffle: [90, 2e6, null][index] }));
    const explained = (id: string, size: number) => explanationPage(explainAlgorithm(requireAlgorithm(id), size));
    const pages = {
      hostile: reportPage(hostile),
      broken: reportPage(broken),
      single: reportPage(await auditLog(rowsOf("riffle:3", numbers(5000), 1))),
      draws: reportPage(await reportOf("naive-swap", { size: 10, pick: 2, unordered: true })),
      comparison: comparisonPage({ schemaVersion: 1, size: 5, results }),
      tree: explained("naive-swap", 4),
      "unequal-tree": explained("modulo-bias", 3),
      positions: explained("random-swaps", 100),
    };
    for (const [name, html] of Object.entries(pages)) writeFileSync(pathOf(name), html);
  });

  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  async function visit(path: string, options: object, check: (page: Page) => Promise<void>) {
    const page = await browser.newPage({ offline: true, ...options });
    const trouble: string[] = [];
    page.on("console", (message) => trouble.push(message.text()));
    page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    await check(page);
    await page.close();
    expect(trouble).toEqual([]);
  }

  const unfold = (page: Page) =>
    page.evaluate(() => {
      for (const details of document.querySelectorAll("details")) details.open = true;
    });

  test.each(PAGES)("%s works offline, and is legible on a phone and a desktop", async (name) => {
    await visit(pathOf(name), PHONE, async (page) => {
      await unfold(page);
      for (const { viewport } of [PHONE, DESKTOP]) {
        await page.setViewportSize(viewport);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(viewport.width);
        expect(await page.evaluate(badLabels)).toEqual([]);
      }
    });
  });

  test("the verdict, cause and fix are on a phone's first screen, above every chart", async () => {
    await visit(pathOf("sweep"), PHONE, async (page) => {
      expect(await page.locator("h1").innerText()).toMatch(/^Biased\s+naive-swap$/);
      expect(await page.locator("dt").allInnerTexts()).toEqual(["Cause", "Effect", "Fix"]);
      const fix = await page.locator("dd").last().boundingBox();
      expect(fix.y).toBeLessThan(PHONE.viewport.height);
      expect((await page.locator("svg").first().boundingBox()).y).toBeGreaterThan(fix.y);
    });
  });

  test.each(["sweep", "single", "comparison"])(
    "every chart of %s has axis titles, a reading and an alternative",
    async (name) => {
      await visit(pathOf(name), DESKTOP, async (page) => {
        const charts = await page.locator("figure").evaluateAll((figures) =>
          figures.map((figure) => ({
            reading: figure.querySelector("figcaption p").textContent,
            alternative: figure.querySelector("svg[role=img]").getAttribute("aria-label"),
            titles: figure.querySelectorAll(".fs-axis-title").length,
          })),
        );
        expect(charts.length).toBeGreaterThan(0);
        for (const { reading, alternative, titles } of charts) {
          expect(reading).toMatch(/\.$/);
          expect(reading).not.toMatch(/\. [A-Z]/);
          expect(alternative).toMatch(/\d/);
          expect(titles).toBeGreaterThanOrEqual(2);
        }
      });
    },
  );

  test.each(["hostile", "broken", "comparison"])("users' text stays text in %s", async (name) => {
    // Without the page's own policy, which would hide a failure to escape.
    await visit(pathOf(name), { ...DESKTOP, bypassCSP: true }, async (page) => {
      expect(await page.locator("script, img, b").count()).toBe(0);
      expect(await page.evaluate("window.ran")).toBeUndefined();
      const text = await page.locator("main").textContent();
      for (const markup of HOSTILE_NAMES.slice(0, 3)) expect(text).toContain(markup);
      expect(text).toContain("\\x1b[31mred");
      expect(text).not.toContain("\u202e");
    });
  });

  test("the page follows the colour scheme, and prints light", async () => {
    await visit(pathOf("sweep"), DESKTOP, async (page) => {
      const isLight = () =>
        page.evaluate(() =>
          [
            getComputedStyle(document.body).backgroundColor,
            getComputedStyle(document.querySelector(".fs-r0")).fill,
            getComputedStyle(document.querySelector(".fs-axis-title")).fill,
          ].map((colour) => Number(colour.match(/\d+/)[0]) > 128),
        );
      expect(await isLight()).toEqual([true, true, false]);
      await page.emulateMedia({ colorScheme: "dark" });
      expect(await isLight()).toEqual([false, false, true]);
      await page.emulateMedia({ colorScheme: "dark", media: "print" });
      expect(await isLight()).toEqual([true, true, false]);
      const sheets = (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g);
      expect(sheets.length).toBeLessThanOrEqual(3);
    });
  });

  test("the guide's pictures are sound SVG, with legible labels", async () => {
    const pictures = join(ROOT, "docs/pictures");
    await visit(join(pictures, "naive-swap.svg"), DESKTOP, async (page) => {
      for (const file of readdirSync(pictures)) {
        await page.goto(pathToFileURL(join(pictures, file)).href);
        expect(
          await page.evaluate(
            () => document.querySelector("parsererror")?.textContent ?? document.documentElement.tagName,
          ),
        ).toBe("svg");
        expect(await page.evaluate(badLabels), file).toEqual([]);
      }
    });
  });
});
