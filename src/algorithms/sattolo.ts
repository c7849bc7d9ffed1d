import type { Algorithm } from "./algorithm.js";
import { below, secureRandom, swap } from "./steps.js";

export const sattolo: Algorithm = {
  id: "sattolo",
  name: "Sattolo's algorithm",
  fair: false,
  explanation:
    "Fisher-Yates with the range one short, so that a card is never swapped with itself. No card can end where it " +
    "began. Only the (n - 1)! orders that form a single cycle occur, which is useful when meant and a common slip " +
    "when not.",
  fix: "Let a card be its own partner: multiply by i + 1, not by i.",
  code: `function shuffle(deck) {
  for (let i = deck.length - 1; i > 0; i--) {
    const j = Math.floor(Math.random() * i);
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    for (let i = items.length - 1; i > 0; i--) swap(items, i, below(i, random));
    return items;
  },
};
