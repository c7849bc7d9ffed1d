import type { Algorithm } from "./algorithm.js";
import { below, secureRandom, swap } from "./steps.js";

export const fisherYatesUpward: Algorithm = {
  id: "fisher-yates-upward",
  name: "Fisher-Yates, upward",
  fair: true,
  explanation:
    "Work from the first position to the last. Swap each with a card picked from itself and those after it. It is " +
    "the mirror image of the downward loop, with n! equally likely runs, one for each order. Stopped after k " +
    "steps, it has dealt k cards fairly.",
  fix: null,
  code: `function shuffle(deck) {
  for (let i = 0; i < deck.length - 1; i++) {
    const j = i + Math.floor(Math.random() * (deck.length - i));
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    for (let i = 0; i < items.length - 1; i++) swap(items, i, i + below(items.length - i, random));
    return items;
  },
};
