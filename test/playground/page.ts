import { readFileSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { startPlayground } from "../support/playground.js";

/** Starts a browser and the command's server for a suite. Gives a way to open the page, which must raise no error. */
export function usePlayground() {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof startPlayground>>;
  beforeAll(async () => {
    browser = await launchBrowser();
    server = await startPlayground();
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  return async (address = "", { firstVisit = false, ...settings } = {}) => {
    const page = await browser.newPage(settings);
    // With a draft in the editor, the page does not spend time on its opening audit.
    if (!firstVisit) {
      await page.addInitScript(() => {
        if (window === top) sessionStorage["fairshuffle-playground-draft"] ??= "// A draft.";
      });
    }
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    onTestFinished(async () => {
      await page.context().close();
      expect(errors).toEqual([]);
    });
    page.setDefaultTimeout(100_000);
    await page.goto(new URL(address, server.url).href);
    return page;
  };
}

export async function paste(page: Page, code: string) {
  await page.click(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}

export async function setOptions(page: Page, options: Record<string, string | true>) {
  if (!(await page.isVisible("#options[open]"))) await page.click("#options summary");
  for (const [name, value] of Object.entries(options)) {
    await (value === true ? page.check(`[name=${name}]:visible`) : page.fill(`[name=${name}]:visible`, value));
  }
}

export const finished = (page: Page) => page.waitForSelector("#results:is(.done, .failed)");

export async function run(page: Page) {
  await page.click("#run");
  await finished(page);
}

export async function save(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return readFileSync(await download.path(), "utf8");
}

export const savedReport = async (page: Page) => JSON.parse(await save(page, "#save-json"));

export async function drop(page: Page, files: Record<string, string | Uint8Array>) {
  const contents = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  const dataTransfer = await page.evaluateHandle((contents) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of contents) transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  }, contents);
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
}

export const sidewaysOverflow = (page: Page) =>
  page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
