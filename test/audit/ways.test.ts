import { describe, expect, test } from "vitest";
import { assertFair, audit } from "../../src/audit/index.js";
import { calleeOf, methodOf } from "../../src/audit/live/calling/callee.js";
import { findWay } from "../../src/audit/live/calling/finding/find-way.js";
import { LocalRunner } from "../../src/audit/live/local-runner.js";
import { runAudit, runnerSettings } from "../../src/audit/live/run-audit.js";
import { resolveOptions } from "../../src/audit/model/resolve-options.js";
import { createRandom, shuffle } from "../../src/index.js";
import { below, fisherYates as mix, range, swapLoop } from "./support.js";

const sattolo = swapLoop((m) => below(m - 1));
const overruns = swapLoop((m) => below(m + 1));
const mixWith = (deck, index) => swapLoop(index)(deck);
const pack = () => [..."CDHS"].flatMap((suit) => [..."A23456789TJQK"].map((rank) => ({ rank, suit })));

function mixFirst(deck, count) {
  for (let i = count - 1; i > 0; i--) {
    const j = below(i + 1);
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}

/** Seeded, so each has one outcome. One small deck, since it is the way of calling that is under test. */
async function reportOn(subject) {
  const callee = typeof subject === "function" ? calleeOf(subject) : subject;
  const options = resolveOptions({ seed: 1, samples: 400, exact: 0, alpha: 1e-6, otherDecks: false }, "function");
  const runner = new LocalRunner(callee, runnerSettings(options, null, "only"));
  const way = await findWay(runner, options, { name: "f", importLine: null });
  return runAudit({
    subject: { kind: "function", name: "f" },
    host: { runner, secondRunner: null, withFreshProcess: null },
    options: { ...options, size: 6 },
    source: null,
    effort: 1,
    way,
  });
}

const onObject = (owner) => calleeOf(owner.shuffle, owner);
const onClass = (made) => methodOf(made.prototype.shuffle, made);
const notesOf = (report) => report.reading?.notes.join(" ") ?? "";

/** Each is a way to write a shuffle around `by`, which shuffles an array in place. */
const WAYS = [
  ["text", (by) => (text) => by(text.split("")).join(""), 'f(deck.join(""))'],
  ["text in capitals", (by) => (text) => by([...text.toUpperCase()]).join(""), 'f(deck.join(""))'],
  ["letters only", (by) => (text) => by(text.match(/[a-z]/g)).join(""), "Only a to z"],
  ["words", (by) => (text) => by(text.split(" ")).join(" "), 'f(deck.join(" "))'],
  ["a length", (by) => (n) => by([...Array(n).keys()]), "f(deck.length)"],
  ["a length, from 1", (by) => (n) => by(Array.from({ length: n }, (_, i) => i + 1)), "numbers from 1"],
  [
    "options",
    (by) =>
      ({ limit, cards }) =>
        by([...cards]).slice(0, limit),
    "f({ cards: deck })",
  ],
  ["a reducer", (by) => (state) => ({ ...state, queue: by([...state.tracks]) }), "result's queue"],
  ["a wrapper object", (by) => (deck) => ({ deck: by([...deck]), at: 0 }), "result's deck"],
  [
    "spread",
    (by) =>
      (...items) =>
        by(items),
    "f(...deck)",
  ],
  ["decorated copies", (by) => (deck) => by(deck.map((card, id) => ({ ...card, id, up: false }))), "objects with"],
  ["items that must be text", (by) => (deck) => by(deck.map((name) => name.toUpperCase())), "strings"],
  ["positions", (by) => (deck) => by([...deck.keys()]), "as positions"],
  [
    "a count",
    (by) =>
      (deck, count = 1) =>
        by([...deck]).slice(0, count),
    "f(deck, 3)",
  ],
  ["a count first", (by) => (count, deck) => by([...deck]).slice(0, count), "f(3, deck)"],
  ["a fixed hand", (by) => (deck) => by([...deck]).slice(0, 5), "gives 5 items"],
  ["one item", (by) => (deck) => by([...deck])[0], "gives 1 item"],
  ["a callback", (by) => (deck, done) => void Promise.resolve().then(() => done(null, by([...deck]))), "callback"],
  [
    "an async generator",
    (by) =>
      async function* (deck) {
        yield* by([...deck]);
      },
    "f(deck)",
  ],
  ["a deck and its length", (by) => (deck, n) => void deck.splice(0, n, ...by(deck.slice(0, n ?? 0))), "deck.length"],
  ["its own digits", (by) => () => by(range(10)), "its own 10 items"],
  [
    "a draw that stirs the deck",
    (by) => (deck) => {
      const top = by([...deck])[0];
      deck.unshift(...deck.splice(deck.indexOf(top), 1));
      return { won: [top] };
    },
    "result's won",
  ],
  ["its own deck", (by) => () => by(pack()), "its own 52 items"],
  ["its own pairs", (by) => async () => by([..."aabbccdd"].map((face) => ({ face, id: Math.random() }))), "own 8"],
  ["its own, numbered", (by) => () => ({ cards: by(pack()).map((card, at) => ({ ...card, at })) }), "own 52"],
  [
    "this as the array",
    (by) =>
      function () {
        return by(this);
      },
    "deck.f()",
  ],
  [
    "an unbound method",
    (by) =>
      function () {
        by(this.tiles);
      },
    "this.tiles = deck",
  ],
  [
    "a method",
    (by) =>
      onObject({
        log: [],
        cards: pack(),
        shuffle() {
          by(this.cards);
        },
      }),
    "this.cards = deck",
  ],
  [
    "nested state",
    (by) =>
      onObject({
        state: { cards: [] },
        shuffle() {
          by(this.state.cards);
        },
      }),
    "this.state.cards",
  ],
  [
    "a method that adds to another field",
    (by) =>
      onObject({
        all: pack(),
        pile: [],
        shuffle() {
          this.pile.push(...by([...this.all]));
        },
      }),
    "from this.pile",
  ],
  [
    "a method whose cards have methods",
    (by) =>
      onObject({
        cards: range(9).map((n) => ({ n, hide() {} })),
        shuffle() {
          for (const card of by(this.cards)) card.hide();
        },
      }),
    "own 9 items",
  ],
  [
    "a private deck",
    (by) =>
      onClass(
        class {
          #cards = pack();
          get cards() {
            return [...this.#cards];
          }
          shuffle() {
            by(this.#cards);
          }
        },
      ),
    "own 52",
  ],
  [
    "a deck given to the constructor",
    (by) =>
      onClass(
        class {
          #cards;
          constructor(cards) {
            this.#cards = [...cards];
          }
          shuffle() {
            return by(this.#cards);
          }
        },
      ),
    "new this.constructor(deck)",
  ],
];

describe.each(WAYS)("%s", (_, around, note) => {
  test("is cleared when fair, and the report says how it was called", async () => {
    const report = await reportOn(around(mix));
    expect([report.verdict, notesOf(report)]).toEqual(["no-bias-found", expect.stringContaining(note)]);
  });

  test("is biased when no card may stay", { tags: "slow" }, async () => {
    expect((await reportOn(around(sattolo))).verdict).toBe("biased");
  });
});

test.each([
  ["second", (deck, random) => mixWith(deck, (m) => Math.floor(random() * m)), "f(deck, random)"],
  ["first", (random, deck) => mixWith(deck, (m) => Math.floor(random() * m)), "f(random, deck)"],
  ["curried", (random) => (deck) => mixWith(deck, (m) => Math.floor(random() * m)), "f(random)(deck)"],
  ["in options", ({ items, rng }) => mixWith(items, (m) => Math.floor(rng() * m)), "rng: Math.random"],
  ["an object", (deck, source) => mixWith(deck, (m) => Math.floor(source.next() * m)), "fractions"],
  ["below an end", (deck, source) => mixWith(deck, (m) => source.nextInt(m)), "below the end"],
  ["between two ends", (deck, between) => mixWith(deck, (m) => between(0, m - 1)), "including the end"],
  ["between, without the end", (deck, between) => mixWith(deck, (m) => between(0, m)), "below the end"],
])("a generator that is %s is supplied", async (_, subject, note) => {
  const report = await reportOn(subject);
  expect([report.verdict, notesOf(report), report.warnings]).toEqual([
    "no-bias-found",
    expect.stringContaining(note),
    [],
  ]);
});

test("a seed that the function needs is supplied, and one that it has by default is a fault", async () => {
  const needs = await reportOn((deck, seed) => shuffle(deck, { seed: `${seed}` }));
  expect([needs.verdict, notesOf(needs)]).toEqual(["no-bias-found", expect.stringContaining("f(deck, seed)")]);
  expect((await reportOn((deck, seed = 42) => shuffle(deck, { seed }))).verdict).toBe("biased");
});

test("a constructor that wants a seed gets one", () => {
  class Dice {
    constructor(seed) {
      this.seed = seed;
    }
    shuffle() {}
  }
  expect(onClass(Dice)).toMatchObject({ owner: { seed: expect.any(Number) }, madeBy: "new Dice(aRandomSeed)" });
});

test("a generator's state in the owner moves on from call to call", async () => {
  const random = createRandom("pool");
  const owner = {
    cards: pack(),
    state: [0],
    shuffle() {
      shuffle(this.cards, { seed: `${this.state[0]}` });
      this.state[0] = random();
    },
  };
  expect((await reportOn(onObject(owner))).verdict).toBe("no-bias-found");
});

test.each([
  ["a loop from 51", (deck) => mixFirst(deck, 52), 52],
  ["a loop from 8", (deck) => mixFirst(deck, 9), 9],
  ["a check of the length", (deck) => (deck.length === 40 ? mix(deck) : null.x), 40],
  ["sixteen draws", (deck) => range(16).map((i) => deck.splice(below(16 - i), 1)[0]), 16],
  [
    "a count in a field",
    onObject({
      cards: range(30),
      count: 30,
      shuffle() {
        mixFirst(this.cards, this.count);
      },
    }),
    30,
  ],
])("a function with %s is audited at that size", async (_, subject, size) => {
  expect(await reportOn(subject)).toMatchObject({ verdict: "no-bias-found", size });
});

test("a swap that passes over falsy items gets a warning, and no verdict", async () => {
  const guarded = (index) => (deck) => {
    for (let i = deck.length - 1; i > 0; i--) {
      const j = index(i);
      if (deck[i] && deck[j]) [deck[i], deck[j]] = [deck[j], deck[i]];
    }
  };
  const report = await reportOn(guarded((i) => below(i + 1)));
  expect([report.verdict, report.warnings[0].id]).toEqual(["no-bias-found", "falsy-items"]);
  expect((await reportOn(guarded(below))).verdict).toBe("biased");
});

test("a draw that nobody said was in random order is judged by its items", async () => {
  const report = await reportOn((deck, count = 1) =>
    mix([...deck])
      .slice(0, count)
      .sort(),
  );
  expect([report.verdict, report.unordered, report.warnings[0].id]).toEqual([
    "no-bias-found",
    true,
    "order-not-random",
  ]);
});

test.each([
  ["loses its last card", (deck) => mix(deck).slice(0, -1)],
  ["loses it, and has a parameter to spare", (deck, _options) => mix(deck).slice(0, -1)],
  ["deals 51 of any deck", (deck) => range(51).map(() => deck.splice(below(deck.length), 1)[0])],
  ["loses a card of its default deck too", (deck = pack()) => mix(deck.slice(1))],
  ["loses 0", (deck) => mix(deck).filter(Boolean)],
  [
    "returns the pile that it has emptied",
    (deck) => {
      while (deck.length > 0) deck.splice(below(deck.length), 1);
      return deck;
    },
  ],
  ["gives half", (deck) => mix(deck).slice(0, Math.ceil(deck.length / 2))],
  ["forgets to round", swapLoop((m) => Math.random() * m)],
  ["overruns", overruns],
  ["overruns its own deck", () => overruns(pack())],
  ["loses a letter", (text) => mix(text.split("")).slice(1).join("")],
  ["loses an index", (n) => mix(range(n)).slice(1)],
  ["draws one too few", (deck, count) => mix(deck).slice(0, count - 1)],
  ["overruns with our generator", (deck, random) => mixWith(deck, (m) => Math.ceil(random() * m))],
  [
    "throws now and then on a field",
    onObject({
      cards: [],
      shuffle() {
        return Math.random() < 0.3 ? null.x : mix(this.cards);
      },
    }),
  ],
  [
    "loses a card of a field",
    onObject({
      cards: pack(),
      shuffle() {
        this.cards = mix(this.cards.slice(1));
      },
    }),
  ],
])("a shuffle that %s is broken, and no other way explains that away", async (_, subject) => {
  expect((await reportOn(subject)).verdict).toBe("broken");
});

test.each([
  ["lays out a page", (theme, grid) => `${theme.toUpperCase()} ${grid.split("x")}`],
  ["makes a token", (length) => Array.from({ length }, () => "abcdef"[below(6)]).join("")],
  ["makes tokens for its items", (deck) => deck.map(() => Math.random().toString(36))],
  ["always throws", () => Promise.reject(new Error("no deck"))],
  ["rolls a die", () => below(6)],
  ["picks a number", (n) => below(n)],
  ["picks a point", (n) => [below(n), below(n)]],
  ["draws lotto numbers", () => mix(range(9)).slice(0, 3)],
  [
    "lacks what its constructor wants",
    onClass(
      class {
        constructor(game) {
          this.seed = game.seed;
        }
        shuffle(deck) {
          return shuffle(deck, { seed: `${this.seed}` });
        }
      },
    ),
  ],
  [
    "shuffles its own cards as often as it is told",
    onObject({
      cards: pack(),
      shuffle(times) {
        for (let i = 0; i < times; i++) mix(this.cards);
      },
    }),
  ],
  [
    "turns shuffling on and off",
    onObject({
      all: pack(),
      isOn: false,
      shuffle() {
        this.isOn = !this.isOn;
        return this.isOn ? mix([...this.all]) : this.all;
      },
    }),
  ],
  ["does nothing", () => {}],
  ["builds a deck in order", pack],
  ["deals a hand from its own deck", () => mix(pack()).slice(0, 5)],
  ["doubles its items", (deck) => mix([...deck, ...deck])],
  ["adds a right answer", (wrong, right) => mix([right, ...wrong])],
  ["makes teams", (deck) => [mix(deck).slice(0, 2), deck.slice(2)]],
  ["sorts by a comparison", (deck, compare) => deck.sort((a, b) => compare(a, b))],
  ["sorts by weights", (deck) => deck.sort((a, b) => Math.random() * b.weight - Math.random() * a.weight)],
  [
    "swaps as often as it is told",
    (deck, times) => {
      for (let i = 0; i < times; i++) deck.push(...deck.splice(below(deck.length), 1));
    },
  ],
  ["rotates", (deck, by) => deck.map((_, i) => deck[(i + by) % deck.length])],
  ["may be Sattolo or not, by its generator", (deck, random) => mixWith(deck, (m) => random(m - 1))],
  [
    "waits for a number that never comes",
    (_deck, _count, limit) => {
      while (below(9) !== limit);
    },
  ],
])("a function that %s is not understood", async (_, subject) => {
  await expect(reportOn(subject)).rejects.toThrow(/not understood.*\n {2}f\(deck\): .*wrapper.*\(deck\) => f\(/s);
});

test("audit and assertFair find the way too", async () => {
  const options = { seed: 1, samples: 1000, size: 6 };
  expect((await assertFair((text: string) => mix([...text]).join(""), options)).verdict).toBe("no-bias-found");
  expect((await audit((n: number) => sattolo(range(n)), options)).diagnosis.id).toBe("sattolo");
  await expect(audit(() => mix(pack()), options)).rejects.toThrow("its own deck of 52");
});
