import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { permutation } from "../../src/index.js";
import vectors from "../fixtures/seed-vectors.json";
import { describeInBrowser } from "../support/browser.js";
import { ROOT } from "../support/cli.js";
import { finished, paste, run, savedReport, setOptions, usePlayground } from "./page.js";

/** A static host that sets no header but the type, and notes every request. */
async function plainHost(html) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.setHeader("Content-Type", request.url === "/" ? "text/html" : "text/javascript");
    response.end(request.url === "/" ? html : "");
  }).on("upgrade", (request, socket) => {
    requests.push(request.url);
    socket.destroy();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, requests };
}

/** Short enough to carry an order out of the sandbox in an error message. */
const checksum = (text) => [...text].reduce((sum, digit) => (sum * 131 + digit.charCodeAt(0)) % 1_000_000_007, 0);

const WAYS_OUT = ["fetch", "import", "importScripts", "nested", "socket", "source", "xhr"];

const reachFor = (url) => `async function shuffle() {
  const settled = (target) => new Promise((done) => { target.onerror = target.onmessage = target.onloadend = done; });
  const nested = 'fetch("${url}nested").catch(() => {}).then(() => postMessage(0))';
  await (self.tries ??= Promise.allSettled([
    () => fetch("${url}fetch"),
    () => import("${url}import"),
    () => importScripts("${url}importScripts"),
    () => settled(new Worker(URL.createObjectURL(new Blob([nested])))),
    () => settled(new WebSocket("${url.replace("http", "ws")}socket")),
    () => settled(new EventSource("${url}source")),
    () => { const xhr = new XMLHttpRequest(); xhr.open("GET", "${url}xhr"); xhr.send(); return settled(xhr); },
  ].map(async (attempt) => attempt())));
  throw new Error("tried them all");
}`;

describeInBrowser("the playground's sandbox", () => {
  const open = usePlayground();
  const built = () => readFileSync(join(ROOT, "dist/playground/index.html"), "utf8");

  async function requestsFrom(html) {
    const { url, requests } = await plainHost(html);
    const page = await open(url);
    await paste(page, reachFor(url));
    await run(page);
    expect(await page.textContent("#results")).toContain("tried them all");
    return [...new Set(requests.map((path) => path.slice(1)).filter(Boolean))].sort();
  }

  test("lets pasted code reach nothing, not even the page's own host", async () => {
    expect(await requestsFrom(built())).toEqual([]);
  });

  test("owes that to its policy: without it, each of those tries arrives", async () => {
    expect(await requestsFrom(built().replace(/<meta http-equiv="Content-Security-Policy"[^>]*>/, ""))).toEqual(
      WAYS_OUT,
    );
  });

  test("gives the pinned orders for the seed vectors", async () => {
    const page = await open();
    const cases = JSON.stringify(vectors.shuffles.map(({ seed, n }) => [seed, n]));
    await paste(
      page,
      `import { shuffle } from "fairshuffle";
      throw ${cases}.map(([seed, n]) => shuffle([...Array(n).keys()], { seed }).join()).map(digest).join(" ");
      function digest(text) { return (${checksum})(text); }`,
    );
    await run(page);
    const orders = vectors.shuffles.map(({ seed, n }) => permutation(n, { seed }).join());
    expect(orders.map((order) => createHash("sha256").update(order).digest("hex"))).toEqual(
      vectors.shuffles.map(({ sha256 }) => sha256),
    );
    expect(await page.textContent("#problem")).toContain(orders.map(checksum).join(" "));
  });

  test("draws no link or redirect that pasted code slips into its report", async () => {
    const page = await open();
    // A name that has the shape of finished markup, which the report would not escape.
    const name = JSON.stringify({ source: '<a href="#x">link</a><meta name="x">tampered' });
    await paste(page, `export default Object.defineProperty((deck) => deck.slice(1), "name", { value: ${name} });`);
    await run(page);
    expect(await page.textContent("#report")).toContain("tampered");
    expect(await page.locator("#report a, #report meta").count()).toBe(0);
  });

  test("keeps pasted code from the host's storage", async () => {
    const page = await open();
    await paste(page, `indexedDB.open("notes");`);
    await run(page);
    expect(await page.textContent("#problem")).toContain("SecurityError");
  });

  test("does not call code broken for what only the sandbox lacks", async () => {
    const page = await open();
    await setOptions(page, { size: "3", samples: "200", alpha: "1e-12" });
    await paste(
      page,
      "(deck) => deck.map((card) => [window.crypto.randomUUID(), card]).sort().map(([, card]) => card)",
    );
    await run(page);
    expect(await page.textContent(".fs-verdict")).toBe("No bias found");

    for (const [code, message] of [
      ['(deck) => require("lodash").shuffle(deck)', 'cannot import "lodash"'],
      ["(deck) => [...Buffer.from(deck)]", "has no Buffer"],
    ]) {
      await paste(page, code);
      await run(page);
      expect(await page.textContent("#problem:visible")).toContain(message);
    }
  });

  // In one test, so that they wait out the 10 seconds together.
  test("stops code that never ends, says so, and stays usable", async () => {
    const pages = [];
    for (const code of [
      "function shuffle(deck) { for (;;); }",
      "const shuffle = (deck) => new Promise(() => {});",
      "function shuffle(deck) { for (const all = []; ; ) all.push(1); }",
      "while (true);",
    ]) {
      pages.push(await open());
      await paste(pages.at(-1), code);
    }
    await Promise.all(pages.map((page) => page.click("#run")));
    const [looping, waiting, filling, loading] = pages;

    await looping.click("nav >> text=Step through");
    await looping.click("#step");
    expect(await looping.inputValue("#timeline")).toBe("1");
    await looping.click("nav >> text=Audit a shuffle");

    for (const page of [looping, waiting]) {
      expect(await savedReport(page)).toMatchObject({ verdict: "broken", failure: { kind: "hung" } });
    }
    expect((await savedReport(filling)).verdict).toBe("broken");
    await finished(loading);
    expect(await loading.textContent("#problem")).toContain("before any shuffle");

    for (const page of [looping, filling]) {
      await setOptions(page, { size: "3", samples: "100" });
      await paste(page, "(deck) => deck");
      await run(page);
      expect(await page.textContent(".fs-verdict")).toBe("Biased");
    }
  });

  test("ends the worker when Stop is pressed", async () => {
    const page = await open();
    await paste(page, "(deck) => { self.mark = 1; return new Promise((done) => setTimeout(done, 100, deck)); }");
    await page.click("#run");
    const marked = async () => {
      const marks = await Promise.all(page.workers().map((worker) => worker.evaluate(() => self.mark).catch(() => 0)));
      return marks.includes(1);
    };
    await expect.poll(marked, { timeout: 60_000 }).toBe(true);
    await page.click("#stop");
    expect(await page.textContent("#status")).toBe("Stopped before a verdict.");
    await expect.poll(marked, { timeout: 60_000 }).toBe(false);
  });
});
