import type { Algorithm } from "./algorithm.js";
import { draw, overwrite, secureRandom } from "./steps.js";

export const randomKeys: Algorithm = {
  id: "random-keys",
  name: "Sort by random keys",
  fair: true,
  explanation:
    "Give each card a random number, once, and sort by it. No card's key is special, so every order is equally " +
    "likely as long as no two keys tie. With 53-bit keys, a deck of 52 has a tie less than once in a million " +
    "million shuffles; with small whole numbers as keys, ties keep the original order.",
  fix: null,
  code: `function shuffle(deck) {
  const keyed = deck.map((card) => ({ card, key: Math.random() }));
  keyed.sort((a, b) => a.key - b.key);
  keyed.forEach(({ card }, i) => {
    deck[i] = card;
  });
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    const keys = Array.from(items, () => draw(random));
    const places = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
    return overwrite(
      items,
      places.map((place) => items[place]),
    );
  },
};
