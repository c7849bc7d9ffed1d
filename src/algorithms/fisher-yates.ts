import type { Algorithm } from "./algorithm.js";
import { below, secureRandom, swap } from "./steps.js";

export const fisherYates: Algorithm = {
  id: "fisher-yates",
  name: "Fisher-Yates",
  fair: true,
  explanation:
    "Work from the last position to the first. Swap each with a card picked from those not yet placed, itself " +
    "included. The picks have n, n - 1, ..., 2 outcomes, so there are n! equally likely runs, and each gives a " +
    "different order. This in-place form is Durstenfeld's (1964), made famous by Knuth.",
  fix: null,
  code: `function shuffle(deck) {
  for (let i = deck.length - 1; i > 0; i--) {
    const j = Math.floor(Math.random() * (i + 1));
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    for (let i = items.length - 1; i > 0; i--) swap(items, i, below(i + 1, random));
    return items;
  },
};
