import type { Algorithm } from "./algorithm.js";
import { draw, secureRandom, swap } from "./steps.js";

export const roundedIndex: Algorithm = {
  id: "rounded-index",
  name: "Rounded index",
  fair: false,
  explanation:
    "Fisher-Yates with the partner rounded to the nearest whole number. Each end of the range collects only half " +
    "an interval, so the first and last candidates are picked half as often as the others.",
  fix: "Round down over a range one wider: Math.floor(Math.random() * (i + 1)).",
  code: `function shuffle(deck) {
  for (let i = deck.length - 1; i > 0; i--) {
    const j = Math.round(Math.random() * i);
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    for (let i = items.length - 1; i > 0; i--) swap(items, i, Math.round(draw(random) * i));
    return items;
  },
};
