// Faults from public bug reports, each written anew from the report's description. reported.ts lists the reports.
import { createHash, randomBytes } from "node:crypto";

type Deck = unknown[];
type Index = (choices: number) => number;

const below: Index = (choices) => Math.floor(Math.random() * choices);

function swap(deck: Deck, i: number, j: number): void {
  [deck[i], deck[j]] = [deck[j], deck[i]];
}

function swapDown<T>(deck: T[], index: Index): T[] {
  for (let i = deck.length - 1; i > 0; i--) swap(deck, i, index(i + 1));
  return deck;
}

function swapUp(deck: Deck, index: Index): Deck {
  for (let i = 0; i < deck.length - 1; i++) swap(deck, i, i + index(deck.length - i));
  return deck;
}

/** A sound generator, whose output depends on nothing but the seed. */
function seeded(seed: unknown): Index {
  let [block, offset] = [createHash("sha512").update(String(seed)).digest(), 0];
  return (choices) => {
    if (offset + 6 > block.length) [block, offset] = [createHash("sha512").update(block).digest(), 0];
    offset += 6;
    return block.readUIntLE(offset - 6, 6) % choices;
  };
}

const range = (length: number): number[] => [...Array(length).keys()];

// Logs

export function workersInBatches(): number[][] {
  const batchesOfWorker = (): number[][][] => {
    const index = seeded("parent");
    return range(10).map(() => range(4).map(() => swapDown(range(16), index)));
  };
  return range(5).flatMap(() => range(10).flatMap((batch) => range(2).flatMap(() => batchesOfWorker()[batch])));
}

export const workersInTurn = (): number[][] =>
  range(60).flatMap(() => new Array(8).fill(swapDown(range(100), below).slice(0, 10)));

export const epochNeverSet = (): number[][] => range(30).map(() => swapDown(range(22), seeded(0)));

// Functions

const neverSeeded = seeded(1);
export const unseeded = (deck: Deck): Deck => {
  for (let i = 1; i < deck.length; i++) swap(deck, i, neverSeeded(i + 1));
  return deck;
};

export const timeAsIndex = (deck: Deck): Deck => swapUp(deck, (choices) => Math.floor(Date.now() / 1000) % choices);

export const exclusiveBound = (deck: Deck): Deck => swapDown(deck, (choices) => below(choices - 1));

export const lazyFromTheEnd = (deck: Deck): Deck => exclusiveBound(deck).reverse();

export function anyPartnerByByte(deck: Deck): Deck {
  for (const [i, byte] of randomBytes(deck.length).entries()) swap(deck, i, byte % deck.length);
  return deck;
}

export const upwardByByte = (deck: Deck): Deck => swapUp(deck, (choices) => below(256) % choices);

export const byteTakenForWord = (deck: Deck): Deck =>
  swapDown(deck, (choices) => Math.floor((below(256) / 2 ** 32) * choices));

export function keysByValue(deck: number[]): Deck {
  const keys = deck.map(Math.random);
  return deck.sort((a, b) => keys[a] - keys[b]);
}

export const coinComparator = (deck: Deck): Deck => deck.sort(() => 0.5 - Math.random());

/** A Feistel network whose round function mixes too little, walked over the next power of two. */
export function weakFeistel(deck: Deck): Deck {
  const half = Math.ceil(Math.log2(deck.length + 1) / 2);
  const keys = range(4).map(() => below(2 ** 32));
  const scrambled = (index: number): number => {
    let [left, right] = [index >> half, index % 2 ** half];
    for (const key of keys) [left, right] = [right, (left ^ right ^ (right << 1) ^ key) & (2 ** half - 1)];
    return (left << half) | right;
  };
  return range(4 ** half)
    .map(scrambled)
    .filter((index) => index < deck.length)
    .map((index) => deck[index]);
}

export function hashNeverRenewed(deck: Deck, seed: unknown): Deck {
  const hash = createHash("sha256").update(String(seed)).digest();
  let step = 0;
  return swapUp(deck, (choices) => hash.readUIntBE(3 * (step++ % 10), 3) % choices);
}

let congruential = randomBytes(8).readBigUInt64LE();
export const lowBitsOfLcg = (deck: Deck): Deck =>
  swapDown(deck, (choices) => {
    congruential = BigInt.asUintN(64, congruential * 6364136223846793005n + 1442695040888963407n);
    return Number(congruential % BigInt(choices));
  });

export function unscrambledLehmer(deck: Deck, seed: number): Deck {
  let state = 2n * BigInt(seed) + 1n;
  return swapDown(deck, (choices) => {
    state = BigInt.asUintN(128, state * 0xda942042e4dd58b5da942042e4dd58b5n);
    return Number((state * BigInt(choices)) >> 128n);
  });
}

export const summedLetters = (deck: Deck, seed: unknown): Deck =>
  swapDown(deck, seeded(typeof seed === "string" ? Buffer.from(seed).reduce((a, b) => a + b, 0) : seed));

export function prefetchBuffer(deck: Deck): Deck {
  const held = deck.slice(0, 1024);
  return deck.map((_, i) => {
    swap(held, below(held.length), held.length - 1);
    const leaving = held.pop();
    if (i + 1024 < deck.length) held.push(deck[i + 1024]);
    return leaving;
  });
}

export const withinChunks = (deck: Deck): Deck =>
  range(Math.ceil(deck.length / 256)).flatMap((chunk) => swapDown(deck.slice(256 * chunk, 256 * (chunk + 1)), below));

export function neverAsGiven(deck: Deck): Deck {
  for (;;) {
    const order = swapDown(range(deck.length), below);
    if (deck.length < 2 || order.some((item, place) => item !== place)) return order.map((item) => deck[item]);
  }
}

export const mapIteration = (deck: Deck): Deck => {
  const offset = below(8);
  return range(8)
    .map((slot) => (slot + offset) % 8)
    .filter((slot) => slot < deck.length)
    .map((slot) => deck[slot]);
};

const reservoir =
  (slotFor: (seen: number, count: number) => number) =>
  (deck: Deck, count: number): Deck => {
    const kept = deck.slice(0, count);
    for (let seen = count; seen < deck.length; seen++) {
      const slot = slotFor(seen, count);
      if (slot < count) kept[slot] = deck[seen];
    }
    return kept;
  };

export const reservoirOneShort: (deck: Deck, count: number) => Deck = reservoir(below);
export const reservoirSkipsOne: (deck: Deck, count: number) => Deck = reservoir((seen, count) =>
  seen === count ? count : below(seen),
);
export const reservoirAlwaysReplaces: (deck: Deck, count: number) => Deck = reservoir((_, count) => below(count));

export function sampleOneStepShort(deck: Deck, count: number): Deck {
  for (let i = deck.length - 1; i > deck.length - count; i--) swap(deck, i, below(i + 1));
  return deck.slice(-count);
}
