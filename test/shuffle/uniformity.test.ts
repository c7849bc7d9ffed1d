// Exact counts on scripted words. Nothing here is statistical.
import { describe, expect, test } from "vitest";
import { sample, shuffle } from "../../src/index.js";
import { fisherYates } from "../../src/shuffle/fisher-yates.js";
import { drawPairs, pairAnything, pairFourBytes, pairIntegers } from "../../src/shuffle/swap-loops.js";
import { range, scriptedStream } from "../support/scripted-stream.js";
import * as twin from "../support/seed-format-twin.js";

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

function tally(outcomes: Iterable<unknown>) {
  const counts = new Map<string, number>();
  for (const outcome of outcomes) counts.set(`${outcome}`, (counts.get(`${outcome}`) ?? 0) + 1);
  return { outcomes: counts.size, counts: [...new Set(counts.values())] };
}

/** Every way to choose one number below each bound. */
function* choices(bounds: number[]): Generator<number[]> {
  if (bounds.length === 0) yield [];
  else for (const rest of choices(bounds.slice(1))) for (const first of range(bounds[0])) yield [first, ...rest];
}

const countdown = (from: number, length: number) => range(length).map((i) => from - i);

describe("a half word gives each partner equally often", () => {
  type Draw = (bound: number, words: Int32Array) => number[] | null;
  const throughLoop =
    (loop: typeof pairIntegers): Draw =>
    (bound, words) => {
      const written: number[] = [];
      const watcher = new Proxy([], { set: (_, index) => written.push(Number(index)) > 0 });
      return loop(watcher, bound, words, 0, 1) === bound ? null : [written[1], written[3]];
    };
  const partners = new Int32Array(2);
  const draws: Record<string, Draw> = {
    pairIntegers: throughLoop(pairIntegers),
    pairAnything: throughLoop(pairAnything),
    pairFourBytes: throughLoop(pairFourBytes),
    drawPairs: (bound, words) => (drawPairs(partners, bound, words, 0, 1) ? [...partners] : null),
  };

  test.each(Object.keys(draws).flatMap((name) => [2, 3, 52, 1000, 4095, 4096].map((bound) => [name, bound])))(
    "%s at %i, over all 65,536 values of each half",
    (name, bound) => {
      const words = new Int32Array(1);
      for (const half of [0, 1]) {
        const counts = new Array(bound - half).fill(0);
        for (let value = 0; value < 2 ** 16; value++) {
          // The other half is all ones, which no bound rejects.
          words[0] = half === 0 ? 0xffff0000 | value : (value << 16) | 0xffff;
          const drawn = draws[name](bound, words);
          if (drawn) counts[drawn[half]]++;
        }
        expect(new Set(counts)).toEqual(new Set([Math.floor(2 ** 16 / (bound - half))]));
      }
    },
  );
});

describe("each choice of partners gives another order", () => {
  const lastHalfFor = (partner: number, bound: number) => Math.ceil(((partner + 1) * 2 ** 16) / bound) - 1;
  const kinds = {
    integers: range,
    strings: (n: number) => range(n).map(String),
    fractions: (n: number) => range(n).map((i) => i + 0.5),
    bytes: (n: number) => Uint8Array.from(range(n)),
    words: (n: number) => Uint32Array.from(range(n)),
  };

  test.each(Object.keys(kinds))("from words, on %s", (kind) => {
    for (const n of [2, 3, 4, 5, 6, 7]) {
      const bounds = countdown(n, n - (n % 2));
      const orders = [...choices(bounds)].map((partners) => {
        const halves = Uint16Array.from(partners, (partner, step) => lastHalfFor(partner, bounds[step]));
        const items = kinds[kind](n);
        fisherYates(items, n, scriptedStream(new Int32Array(halves.buffer)));
        return items;
      });
      expect(tally(orders)).toEqual({ outcomes: factorial(n), counts: [1] });
    }
  });

  function everyRun(bounds: number[], run: (random: () => number) => unknown) {
    return [...choices(bounds)].map((picks) => {
      const values = picks.map((pick, step) => (pick + 0.5) / bounds[step]);
      const outcome = run(() => values.shift() as number);
      expect(values).toEqual([]);
      return outcome;
    });
  }

  test("from a function of the caller's", () => {
    const orders = everyRun([6, 5, 4, 3, 2], (random) => shuffle(range(6), { random }));
    expect(tally(orders)).toEqual({ outcomes: 720, counts: [1] });
  });

  test.each([
    [5, 1],
    [5, 3],
    [5, 5],
    [64, 2],
    [65, 2],
  ])("sample(array of %i, %i)", (n, count) => {
    const bounds = countdown(n, count);
    const samples = everyRun(bounds, (random) => sample(range(n), count, { random }));
    expect(tally(samples)).toEqual({ outcomes: bounds.reduce((a, b) => a * b), counts: [1] });
  });

  test.each([1, 2, 3, 6])("sample(iterator of 6, %i)", (count) => {
    const bounds = [...countdown(6, 6 - count).reverse(), ...countdown(count, count - 1)];
    const samples = everyRun(bounds, (random) => sample(range(6).values(), count, { random }));
    expect(tally(samples)).toEqual({ outcomes: 720 / factorial(6 - count), counts: [factorial(6 - count)] });
  });
});

describe("a whole word gives each partner equally often", () => {
  /** The first partner, or null if the word was discarded. A Proxy stands in for a list too long to make. */
  function firstPartner(word: number, count: number) {
    let partner: number | null = null;
    const watcher = new Proxy([], {
      set(_, index) {
        if (Number(index) !== count - 1) partner = Number(index);
        return true;
      },
    });
    expect(() => fisherYates(watcher, count, scriptedStream([word]))).toThrow("no more words");
    return partner;
  }

  test.each([2 ** 21 - 1, 2 ** 22 + 1, 1e8 + 7, 2 ** 31 - 1])("counted, at %i items", (count) => {
    for (const partner of [0, 1, Math.floor(count * 0.9), count - 2]) {
      const first = Math.max(Math.floor((partner * 2 ** 32) / count) - 2, 0);
      const words = range(Math.ceil(2 ** 32 / count) + 5).map((i) => first + i);
      expect(words.filter((word) => firstPartner(word, count) === partner).length).toBe(Math.floor(2 ** 32 / count));
    }
  });

  /** The word whose product with an odd `bound` has this bottom half. */
  function wordWithBottom(bottom: number, bound: number) {
    let inverse = bound;
    for (let round = 0; round < 4; round++) inverse = Math.imul(inverse, 2 - Math.imul(bound, inverse));
    return Math.imul(bottom, inverse) >>> 0;
  }

  test.each([1e8 + 7, 2 ** 31 - 1])("with no rounding up, at %i items", (count) => {
    for (const bottom of [-1, -2, -3, -100, -511, -1024, -1025]) {
      const word = wordWithBottom(bottom, count);
      expect(firstPartner(word, count)).toBe(Number((BigInt(word) * BigInt(count)) >> 32n));
    }
  });

  test.each([4097, 4099, 65_535])("rejecting just under 2^32 mod %i and not at it", (count) => {
    const least = 2 ** 32 % count;
    expect(firstPartner(wordWithBottom(least - 1, count), count)).toBe(null);
    const word = wordWithBottom(least, count);
    // The partner that is the item itself is the one that the watcher cannot tell.
    const partner = Math.floor((word * count) / 2 ** 32);
    expect(firstPartner(word, count)).toBe(partner === count - 1 ? null : partner);
  });
});

test.each([1, 2, 3, 7, 1023, 1024, 1025, 20_000])(
  "batches of %i words, a third of them rejected, change nothing",
  (batch) => {
    const source = twin.wordsOfSeed(batch);
    const script = range(20_000).map((i) => (i % 3 === 0 ? 0 : Number(source())));
    for (const items of [range(6000), Float64Array.from(range(6000))]) {
      let at = 0;
      const expected = twin.fisherYates(items, () => BigInt(script[at++]));
      const stream = scriptedStream(script, batch);
      fisherYates(items, items.length, stream);
      expect([...items]).toEqual(expected);
      expect(stream.fill(new Int32Array(2))).toEqual(new Int32Array(script.slice(at, at + 2)));
    }
  },
);
