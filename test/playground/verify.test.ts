import { expect, test } from "vitest";
import { fingerprintOf } from "../../src/draw/format.js";
import { runDraw } from "../../src/draw/index.js";
import { DICE, eventRecord } from "../draw/support.js";
import vectors from "../fixtures/draw-vectors.json";
import { describeInBrowser } from "../support/browser.js";
import { drop, sidewaysOverflow, usePlayground } from "./page.js";

const [pinned] = vectors;

describeInBrowser("verifying a draw", () => {
  const open = usePlayground();
  const dropResult = (page, result) => drop(page, { "result.json": JSON.stringify(result) });
  const shown = async (page, verdict: string) =>
    (await page.waitForSelector(`#draw-result[data-verdict=${verdict}]`)).innerText();

  test("works offline, and is green only once the published fingerprint is compared", async () => {
    const page = await open("#verify", { firstVisit: true });
    await page.context().setOffline(true);
    await dropResult(page, pinned);
    expect(await shown(page, "uncompared")).toMatch(/1\. Cy.*2\. Bo.*published before 2023-08-23T15:15:33Z.*only one/s);

    await page.fill("#draw-fingerprint", pinned.record.fingerprint.slice(0, 8));
    expect(await shown(page, "unchecked")).toContain("whole fingerprint");
    await page.fill("#draw-fingerprint", vectors[1].record.fingerprint);
    expect(await shown(page, "not-verified")).toContain("not the one that you gave");
    await page.fill("#draw-fingerprint", pinned.record.fingerprint);
    await shown(page, "verified");

    await page.locator("#draw-name").pressSequentially("ana");
    await page.waitForSelector("#draw-places >> text=Ana (entry 1): place 4 of 4, substitute 2");
    // An entrant's device is spared the opening audit.
    expect(await page.innerText("#report")).toBe("");
  });

  test("takes a result that is dropped on another tab, and says what is wrong with a file", async () => {
    const page = await open();
    await dropResult(page, { ...pinned, outcome: vectors[1].outcome });
    expect(await shown(page, "not-verified")).toContain("not the beacon's signature for round 123");
    await page.setInputFiles("#draw-file", { name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("Ana\nBo") });
    expect(await shown(page, "unchecked")).toContain("not JSON");
  });

  test("keeps names as text, and within a phone's width", async () => {
    const page = await open("#verify", { viewport: { width: 340, height: 700 } });
    const name = `<img src=x onerror="document.title='run'">\u202e${"W".repeat(200)}`;
    const record = { ...eventRecord(["x"], { event: "<b>dice</b>" }), entrants: [{ name, tickets: 1 }] };
    await page.fill("#draw-name", "img");
    await dropResult(page, runDraw({ ...record, fingerprint: fingerprintOf(record) }, { outcome: DICE }).result);
    expect(await shown(page, "uncompared")).toContain(name.replace("\u202e", "\\u202e"));
    expect(await page.locator("#verify-view :is(img, b)").count()).toBe(0);
    expect(await sidewaysOverflow(page)).toBe(0);
  });
});
