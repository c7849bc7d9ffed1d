import type { Algorithm } from "./algorithm.js";
import { below, secureRandom, swap } from "./steps.js";

export const randomSwaps: Algorithm = {
  id: "random-swaps",
  name: "Random swaps",
  fair: false,
  explanation:
    "Swap two random cards, as many times as there are cards. About one card in seven is never picked and stays " +
    "where it began. More swaps shrink the bias, but no number of them removes it.",
  fix: "Use Fisher-Yates, which places every card once and is exactly fair after n - 1 swaps.",
  code: `function shuffle(deck) {
  for (let swaps = 0; swaps < deck.length; swaps++) {
    const i = Math.floor(Math.random() * deck.length);
    const j = Math.floor(Math.random() * deck.length);
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    for (let swaps = 0; swaps < items.length; swaps++)
      swap(items, below(items.length, random), below(items.length, random));
    return items;
  },
};
