import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { findAlgorithm } from "../../src/algorithms/index.js";
import { describeInBrowser } from "../support/browser.js";
import { fairshuffle, ROOT } from "../support/cli.js";
import { drop, finished, paste, run, save, savedReport, setOptions, sidewaysOverflow, usePlayground } from "./page.js";

const QUICK = { size: "5", samples: "20,000", seed: "1" };
const QUICK_FLAGS = ["--size", "5", "--samples", "20000", "--seed", "1"];

const commandReport = (args, input = "") => JSON.parse(fairshuffle(["audit", ...args, "--json"], { input }).stdout);
const findings = ({ verdict, diagnosis, size, samples }) => ({ verdict, diagnosis, size, samples });
const logOf = (algorithm) =>
  fairshuffle(["deck", "4", "--algorithm", algorithm, "--count", "3000", "--seed", "1"]).stdout;

describeInBrowser("the playground's audit", () => {
  const open = usePlayground();

  test("opens on the naive swap, draws charts before the verdict, and asks the network for nothing more", async () => {
    const page = await open("", { firstVisit: true });
    const requests = [];
    page.context().on("request", (request) => requests.push(request.url()));
    await page.waitForSelector("#results.running svg.fs-chart");
    await finished(page);
    expect(await page.textContent(".fs-verdict")).toBe("Biased");
    expect((await savedReport(page)).diagnosis.id).toBe("naive-swap");
    expect(await save(page, "#save-html")).toMatch(/^<!doctype html>.*Biased/s);
    expect(requests.filter((url) => !/^(blob|data):/.test(url))).toEqual([]);
  });

  test("gives a pasted biased function the command's verdict, diagnosis and counts", async () => {
    const page = await open();
    await setOptions(page, QUICK);
    await paste(page, readFileSync(join(ROOT, "examples/naive-swap.ts"), "utf8"));
    await page.keyboard.press("Control+Enter");
    await finished(page);
    const [shown, expected] = [await savedReport(page), commandReport(["./examples/naive-swap.ts", ...QUICK_FLAGS])];
    expect(shown.diagnosis.id).toBe("naive-swap");
    expect(findings(shown)).toEqual(findings(expected));
    expect(shown.observations[0].position.counts).toEqual(expected.observations[0].position.counts);
    expect(await page.textContent("#report")).toContain(expected.diagnosis.fix);
  });

  test("finds no bias in a pasted fair function, even one that keeps its own Math.random", async () => {
    const page = await open();
    await setOptions(page, QUICK);
    await paste(page, `const { random } = Math;\n${findAlgorithm("inside-out").code.replace("Math.random", "random")}`);
    await run(page);
    expect(await page.textContent(".fs-verdict")).toBe("No bias found");
    expect((await savedReport(page)).exact.at(-1).totalVariation).toBe("0");
  });

  test.each([
    ["same-every-start", "const random = createRandom(1);\nexport default (deck) => shuffle(deck, { random });"],
    ["clock-seed", "const random = createRandom(Date.now());\nexport default (deck) => shuffle(deck, { random });"],
  ])("finds %s, which takes fresh starts", async (id, code) => {
    const page = await open();
    await setOptions(page, { size: "52", samples: "500", seed: "1" });
    await paste(page, `import { createRandom, shuffle } from "fairshuffle";\n${code}`);
    await run(page);
    expect((await savedReport(page)).diagnosis.id).toBe(id);
  });

  test("audits a known algorithm when it is picked, and keeps the user's code meanwhile and over a reload", async () => {
    const page = await open();
    await setOptions(page, QUICK);
    await paste(page, "(deck) => deck");
    await page.selectOption("#algorithm", "sattolo");
    await finished(page);
    expect(findings(await savedReport(page))).toEqual(findings(commandReport(["sattolo", ...QUICK_FLAGS])));

    await page.selectOption("#algorithm", "own");
    expect(await page.textContent(".cm-content")).toBe("(deck) => deck");
    expect(await page.textContent("#status")).toMatch(/^Changed since this result/);
    await page.reload();
    expect(await page.textContent(".cm-content")).toBe("(deck) => deck");
  });

  test("marks the line of a syntax error, and gives no verdict", async () => {
    const page = await open();
    await paste(page, "function shuffle(deck) {\n  return deck.sort(;\n}");
    await run(page);
    expect(await page.textContent("#problem")).toContain("Syntax error on line 2");
    expect(await page.textContent(".faulty-line")).toContain("deck.sort(;");
    expect(await page.textContent("#report")).toBe("");
  });

  test("finds how a pasted method is called, and says what it tried on a function that is no shuffle", async () => {
    const page = await open();
    await setOptions(page, QUICK);
    await paste(page, "class Shoe {\n  cards = [];\n  shuffle() { this.cards.sort(() => Math.random() - 0.5); }\n}");
    await run(page);
    expect(await page.textContent(".fs-verdict")).toBe("Biased");
    expect(await page.textContent("#report")).toContain("this.cards = deck; Shoe.shuffle()");

    await paste(page, "const shout = (text) => text.toUpperCase();");
    await run(page);
    expect(await page.textContent("#problem:visible")).toMatch(/not understood.*export default \(deck\) => shout/s);
  });

  test("refuses bad options", async () => {
    const page = await open();
    for (const [options, message] of [
      [{ size: "many" }, /--size must be a number/],
      [{ size: "1" }, /size must be a whole number from 2/],
      [{ size: "3", alpha: "0,05" }, /--alpha must be a number/],
    ]) {
      await setOptions(page, options);
      await run(page);
      expect(await page.textContent("#problem")).toMatch(message);
    }
  });

  test("gives a dropped log the command's verdict and diagnosis", async () => {
    const page = await open();
    const log = logOf("rounded-index");
    await drop(page, { "deals.txt.gz": gzipSync(log) });
    await finished(page);
    const shown = await savedReport(page);
    expect(shown.diagnosis.id).toBe("rounded-index");
    expect(findings(shown)).toEqual(findings(commandReport(["-"], log)));
  });

  test("draws the opening of a large log first, and still judges all of it", async () => {
    const page = await open();
    await page.evaluate(() => {
      const report = document.querySelector("#report");
      new MutationObserver(() => {
        window.firstHeading ??= report.querySelector("h2")?.textContent;
      }).observe(report, { childList: true });
    });
    const buffer = Buffer.from(fairshuffle(["deck", "--count", "15000", "--seed", "1"]).stdout);
    await page.setInputFiles("#log-file", { name: "deals.txt", mimeType: "text/plain", buffer });
    expect(await savedReport(page)).toMatchObject({ verdict: "no-bias-found", samples: 15_000 });
    expect(await page.evaluate(() => window.firstHeading)).toContain("2,000 shuffles");
  });

  test("says what is wrong with a log, and reads it again with other options", async () => {
    const page = await open();
    await page.click("text=A log file");
    await page.setInputFiles("#log-file", { name: "empty.txt", mimeType: "text/plain", buffer: Buffer.from("") });
    await finished(page);
    expect(await page.textContent("#problem h2")).toBe("The log cannot be audited");

    await drop(page, { "deals.txt": `${logOf("fisher-yates")}1 2 2 4\n` });
    await finished(page);
    expect(await page.textContent("#results")).toMatch(/3,?001/);
    await setOptions(page, { skipInvalid: true });
    await run(page);
    expect(await savedReport(page)).toMatchObject({ verdict: "no-bias-found", reading: { skippedRows: 1 } });
  });

  test("puts a dropped script in the editor", async () => {
    const page = await open();
    await drop(page, { "mine.js": "(deck) => deck.reverse()" });
    await page.waitForSelector(".cm-content:has-text('deck.reverse()')");
    await drop(page, { "a.txt": "", "b.txt": "" });
    expect(await page.textContent("#problem")).toContain("One file at a time");
  });

  test("keeps item names, file names and error messages as text", async () => {
    const names = ["<img src=x id=planted>", "</script><b id=planted>", "</text></svg><i id=planted>", "&amp;'"];
    const rows = logOf("sattolo")
      .trim()
      .split("\n")
      .map((row) => JSON.stringify(row.split(" ").map((card) => names[card - 1])));
    const page = await open();
    await drop(page, { "<u id=planted>.jsonl": rows.join("\n") });
    await finished(page);
    for (const text of [...names, "<u id=planted>.jsonl"]) expect(await page.textContent("#report")).toContain(text);
    expect(await page.locator("#planted").count()).toBe(0);

    await page.click("text=A function");
    for (const code of [`throw "${names[0]}"`, `(deck) => { throw new Error("${names[0]}"); }`]) {
      await paste(page, code);
      await run(page);
      expect(await page.textContent("#results")).toContain(names[0]);
      expect(await page.locator("#planted").count()).toBe(0);
    }
  });

  test("works as a lone file with no server, and fits a phone", async () => {
    const file = pathToFileURL(join(ROOT, "dist/playground/index.html")).href;
    const page = await open(file, { viewport: { width: 320, height: 640 }, colorScheme: "dark" });
    await setOptions(page, QUICK);
    await page.selectOption("#algorithm", "naive-swap");
    await finished(page);
    expect(await page.textContent(".fs-verdict")).toBe("Biased");
    expect(await sidewaysOverflow(page)).toBe(0);
  });
});
