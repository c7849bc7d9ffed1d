import type { Algorithm } from "./algorithm.js";
import { below, secureRandom, swap } from "./steps.js";

export const insideOut: Algorithm = {
  id: "inside-out",
  name: "Inside-out",
  fair: true,
  explanation:
    "Grow a shuffled pile one card at a time. Each new card takes a random place in the pile, the end included, " +
    "and the card that was there moves to the end. The pile is fairly shuffled after every step, so the number of " +
    "cards need not be known in advance.",
  fix: null,
  code: `function shuffle(deck) {
  for (let i = 1; i < deck.length; i++) {
    const j = Math.floor(Math.random() * (i + 1));
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    for (let i = 1; i < items.length; i++) swap(items, i, below(i + 1, random));
    return items;
  },
};
