// How long the playground takes to draw its first chart, and to give its verdict.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createRandom, shuffle, standardDeck } from "fairshuffle";
import type { Browser, Page } from "playwright-core";
import { launchBrowser } from "../test/support/chromium.js";

const ROUNDS = 3;
const CASES: string[] = [
  "Opening the page, on the naive swap",
  "Running it as pasted code",
  "Choosing a log of 100,000 decks",
];
const PAGE = pathToFileURL("dist/playground/index.html").href;
const LOG = resolve("build/playground-log.txt");
const LOG_ROWS = 100_000;
/** The time that a person takes between two audits, in which the page gets its next workers ready. */
const PAUSE_MILLISECONDS = 1000;

/** Runs in the page. Marks when an audit starts, first has a chart, and ends. */
function markTimes(): void {
  const once = (name: string): unknown => performance.getEntriesByName(name).length > 0 || performance.mark(name);
  addEventListener("submit", () => once("start"), true);
  addEventListener("change", () => once("start"), true);
  new MutationObserver(() => {
    if (document.querySelector("#report svg")) requestAnimationFrame(() => once("chart"));
    if (document.querySelector("#results.done")) once("verdict");
  }).observe(document, { childList: true, subtree: true });
}

async function measure(page: Page, act: () => Promise<unknown>): Promise<number[]> {
  await page.waitForTimeout(PAUSE_MILLISECONDS);
  await page.evaluate(() => performance.clearMarks());
  await act();
  await page.waitForFunction(
    () => ["chart", "verdict"].every((name) => performance.getEntriesByName(name).length > 0),
    null,
    { polling: 250, timeout: 120_000 },
  );
  return page.evaluate(() => {
    const at = (name: string): number => performance.getEntriesByName(name)[0]?.startTime ?? 0;
    return [at("chart") - at("start"), at("verdict") - at("start")];
  });
}

async function round(browser: Browser): Promise<number[][]> {
  const page = await browser.newPage();
  await page.addInitScript(markTimes);
  const opening = await measure(page, () => page.goto(PAGE));
  await page.click(".cm-content");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(" // Edited, so that it runs as pasted code.");
  const pasted = await measure(page, () => page.click("#run"));
  const dropped = await measure(page, () => page.setInputFiles("#log-file", LOG));
  await page.close();
  return [opening, pasted, dropped];
}

const random = createRandom(1);
writeFileSync(LOG, Array.from({ length: LOG_ROWS }, () => shuffle(standardDeck(), { random }).join(" ")).join("\n"));

const browser = await launchBrowser();
const rounds: number[][][] = [];
for (let i = 0; i < ROUNDS; i++) rounds.push(await round(browser));
await browser.close();

function median(row: number, column: number): string {
  const times = rounds.map((rows) => rows[row][column]);
  return `${(times.sort((a, b) => a - b)[ROUNDS >> 1] / 1000).toFixed(2)} s`;
}

console.log("| From | First chart | Verdict |\n|---|---|---|");
for (const [row, name] of CASES.entries()) console.log(`| ${name} | ${median(row, 0)} | ${median(row, 1)} |`);
