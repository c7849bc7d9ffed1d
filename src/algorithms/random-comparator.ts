import type { Algorithm } from "./algorithm.js";
import { draw, secureRandom } from "./steps.js";

export const randomComparator: Algorithm = {
  id: "random-comparator",
  name: "Random comparator",
  fair: false,
  explanation:
    "Sort with a comparison that answers by coin flip. A sort asks as few questions as it can, so cards tend to " +
    "stay near where they began. Every order's chance is a fraction over a power of 2, which 1/n! is not from 3 " +
    "cards up. The pattern depends on the engine's sort.",
  fix: "Use Fisher-Yates. If it has to be a sort, give each card one random key first and compare the keys.",
  code: `function shuffle(deck) {
  return deck.sort(() => Math.random() - 0.5);
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    return items.sort(() => draw(random) - 0.5);
  },
};
