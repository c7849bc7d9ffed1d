import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createRandom, permutation, shuffle } from "../../src/index.js";
import { ROOT } from "../support/cli.js";
import { scratch } from "../support/lines.js";
import { range } from "../support/scripted-stream.js";
import * as twin from "../support/seed-format-twin.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

test("processes started from one snapshot deal different decks", () => {
  const cwd = scratch();
  const contents = `
    import { startupSnapshot } from "node:v8";
    import { createRandom, permutation, shuffle, standardDeck } from "./src/index.ts";
    const deal = () => shuffle(standardDeck()).join();
    let early;
    startupSnapshot.addDeserializeCallback(() => { early = deal(); });
    deal();
    startupSnapshot.addSerializeCallback(deal);
    const random = createRandom(1);
    permutation(70000, { random });
    startupSnapshot.setDeserializeMainFunction(() => console.log(early, deal(), random()));`;
  buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, platform: "node", outfile: join(cwd, "entry.cjs") });
  const node = (...args: string[]) =>
    spawnSync(process.execPath, ["--snapshot-blob", "blob", ...args], { cwd, encoding: "utf8" });
  expect(node("--build-snapshot", "entry.cjs").status).toBe(0);
  const [first, second] = [node(), node()].map(({ stdout }) => stdout.trim().split(" "));
  expect(new Set([first[0], first[1], second[0], second[1]]).size).toBe(4);
  const random = createRandom(1);
  permutation(70_000, { random });
  expect([first[2], second[2]].map(Number)).toEqual(Array(2).fill(random()));
});

describe("a shuffle started from inside another leaves the outer one's words alone", () => {
  function reactive(items: unknown[], onWrite: () => void) {
    return new Proxy(items, {
      set(target, index, value) {
        onWrite();
        return Reflect.set(target, index, value);
      },
    });
  }

  test("with no seed", async () => {
    vi.resetModules();
    const library = await import("../../src/index.js");
    const supplied: number[] = [];
    const source = twin.wordsOfSeed("stand-in");
    vi.spyOn(crypto, "getRandomValues").mockImplementation((batch) => {
      for (let i = 0; i < batch.length; i++) batch[i] = supplied[supplied.push(Number(source())) - 1];
      return batch;
    });
    // Until the pool has its full size, and is refilled in place.
    const random = library.createRandom();
    let at = 6000;
    for (let i = 0; i < at; i++) random.below(1);
    const outer = library.shuffle(reactive(range(20), () => library.permutation(10_000)));
    expect([...outer]).toEqual(twin.fisherYates(range(20), () => BigInt(supplied[at++])));
  });

  test("on one seeded generator", () => {
    const random = createRandom(1);
    const outer = shuffle(
      reactive(range(20), () => shuffle(range(10), { random })),
      { random },
    );
    expect([...outer]).toEqual(shuffle(range(20), { seed: 1 }));
  });
});

test("with no crypto, the error names the Node that is needed", async () => {
  vi.resetModules();
  const library = await import("../../src/index.js");
  vi.stubGlobal("crypto", undefined);
  expect(() => library.shuffle([1, 2, 3])).toThrow(/Node 20\.19/);
});

test("sha256(seed) gives the order away, as the manual warns, and the manual's commitment does not", () => {
  const seed = "a secret";
  const orderFrom = (text: string) =>
    twin.shuffled(range(52), twin.wordsOfKey(createHash("sha256").update(text).digest()));
  expect(orderFrom(seed)).toEqual(shuffle(range(52), { seed }));
  expect(orderFrom(`commitment:${seed}`)).not.toEqual(shuffle(range(52), { seed }));
});
