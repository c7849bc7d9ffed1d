import type { Algorithm } from "./algorithm.js";
import { below, overwrite, secureRandom } from "./steps.js";

export const strikeOut: Algorithm = {
  id: "strike-out",
  name: "Strike-out",
  fair: true,
  explanation:
    "Fisher and Yates's pencil-and-paper method of 1938. Pick one of the cards that remain, strike it out, write " +
    "it down, and repeat. Each order comes from exactly one run of picks. Closing the gap after each pick makes " +
    "the time grow with the square of the deck.",
  fix: null,
  code: `function shuffle(deck) {
  const remaining = deck.splice(0);
  while (remaining.length > 0) {
    const j = Math.floor(Math.random() * remaining.length);
    deck.push(remaining.splice(j, 1)[0]);
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    const remaining = Array.from(items);
    const order: T[] = [];
    while (remaining.length > 0) order.push(remaining.splice(below(remaining.length, random), 1)[0]);
    return overwrite(items, order);
  },
};
