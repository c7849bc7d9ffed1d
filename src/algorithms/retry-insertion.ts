import type { Algorithm } from "./algorithm.js";
import { below, overwrite, secureRandom } from "./steps.js";

export const retryInsertion: Algorithm = {
  id: "retry-insertion",
  name: "Retry insertion",
  fair: true,
  explanation:
    "Put each card in a random slot, and try again if the slot is taken. Every free slot is equally likely, so it " +
    "is fair. It is slow: the last card needs n tries on average, and the deck about n ln n.",
  fix: null,
  code: `function shuffle(deck) {
  const taken = new Set();
  for (const card of [...deck]) {
    let slot;
    do {
      slot = Math.floor(Math.random() * deck.length);
    } while (taken.has(slot));
    taken.add(slot);
    deck[slot] = card;
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    const taken = new Uint8Array(items.length);
    const order: T[] = new Array(items.length);
    for (const item of items) {
      let slot = below(items.length, random);
      while (taken[slot]) slot = below(items.length, random);
      taken[slot] = 1;
      order[slot] = item;
    }
    return overwrite(items, order);
  },
};
