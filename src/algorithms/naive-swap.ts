import type { Algorithm } from "./algorithm.js";
import { below, secureRandom, swap } from "./steps.js";

export const naiveSwap: Algorithm = {
  id: "naive-swap",
  name: "Naive swap",
  fair: false,
  explanation:
    "Swap each position with a card picked from the whole deck. That makes n^n equally likely runs, which cannot " +
    "be shared evenly among n! orders once there are 3 cards or more: 27 runs fall on 6 orders, so three orders " +
    "get 5 and three get 4.",
  fix: "Pick the partner among the cards not yet placed: i + Math.floor(Math.random() * (deck.length - i)).",
  code: `function shuffle(deck) {
  for (let i = 0; i < deck.length; i++) {
    const j = Math.floor(Math.random() * deck.length);
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    for (let i = 0; i < items.length; i++) swap(items, i, below(items.length, random));
    return items;
  },
};
