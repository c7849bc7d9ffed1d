import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import vectors from "../fixtures/seed-vectors.json";
import { describeInBrowser, launchBrowser } from "../support/browser.js";
import { ROOT } from "../support/cli.js";

/** Bundles the built package for a browser, as a user's project would. */
function bundle(names: string) {
  const contents = `import { ${names} } from "./dist/index.js"; Object.assign(globalThis, { ${names} });`;
  const options = { bundle: true, minify: true, write: false, platform: "browser" } as const;
  return buildSync({ stdin: { contents, resolveDir: ROOT }, ...options }).outputFiles[0].text;
}

test("import { shuffle } is under 6 kB gzipped, and compiles no code at run time", () => {
  const code = bundle("shuffle");
  expect(gzipSync(code).length).toBeLessThan(6000);
  expect(code).not.toMatch(/\beval\b|\bFunction\b|WebAssembly|Math\.random/);
});

describeInBrowser("a browser bundle", () => {
  test("gives the pinned results, and shuffles with no seed", async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ content: bundle("shuffle, permutation, sample, createRandom, weightedSample") });
      const results = await page.evaluate((pinned) => {
        const { shuffle, permutation, sample, createRandom, weightedSample } = globalThis;
        const range = (n: number) => [...Array(n).keys()];
        return {
          arrays: pinned.shuffles.map(({ seed, n }) => shuffle(range(n), { seed }).join()),
          typed: pinned.shuffles.map(({ seed, n }) => permutation(n, { seed }).join()),
          samples: pinned.samples.map(({ seed, n, count }) =>
            [range(n), range(n).values()].map((items) => sample(items, count, { seed })),
          ),
          below: pinned.below.map(({ seed, bound, values }) => values.map(createRandom(seed).below.bind(null, bound))),
          weighted: pinned.weighted.map(({ seed, n, weights, count }) =>
            weightedSample(range(n), (item) => weights[item % weights.length], count, { seed }).join(),
          ),
          unseeded: range(2).map(() => shuffle(range(100_000)).join()),
        };
      }, vectors);
      const digests = (orders: string[]) => orders.map((order) => createHash("sha256").update(order).digest("hex"));
      expect(digests(results.arrays)).toEqual(vectors.shuffles.map(({ sha256 }) => sha256));
      expect(digests(results.typed)).toEqual(digests(results.arrays));
      expect(results.samples).toEqual(vectors.samples.map(({ fromArray, fromIterable }) => [fromArray, fromIterable]));
      expect(results.below).toEqual(vectors.below.map(({ values }) => values));
      expect(digests(results.weighted)).toEqual(vectors.weighted.map(({ sha256 }) => sha256));
      expect(new Set(results.unseeded).size).toBe(2);
    } finally {
      await browser.close();
    }
  });
});
