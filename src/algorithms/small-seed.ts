import type { Algorithm } from "./algorithm.js";
import { below, secureRandom, swap } from "./steps.js";

/** A golden-ratio counter through the finalizer of MurmurHash3: good enough that only the size of the seed shows. */
function generatorFrom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let x = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    return ((x ^ (x >>> 16)) >>> 0) / 2 ** 32;
  };
}

export const smallSeed: Algorithm = {
  id: "small-seed",
  name: "Fisher-Yates from a 32-bit seed",
  fair: false,
  explanation:
    "A correct Fisher-Yates on a decent generator, started from a fresh 32-bit seed for each shuffle. The seed " +
    "decides the order, so at most 2^32 orders can occur: fewer than 13 cards have. Each deck looks fine, but " +
    "whole decks begin to repeat after about 80,000 shuffles, and a few cards seen give away the rest.",
  fix:
    "Draw from the operating system's secure generator, or seed a generator that has 256 bits of state with 256 " +
    "random bits.",
  code: `function shuffle(deck) {
  let state = Math.floor(Math.random() * 2 ** 32);
  function next() {
    state = (state + 0x9e3779b9) | 0;
    let x = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
    return ((x ^ (x >>> 16)) >>> 0) / 2 ** 32;
  }
  for (let i = deck.length - 1; i > 0; i--) {
    const j = Math.floor(next() * (i + 1));
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    const next = generatorFrom(below(2 ** 32, random));
    for (let i = items.length - 1; i > 0; i--) swap(items, i, below(i + 1, next));
    return items;
  },
};
