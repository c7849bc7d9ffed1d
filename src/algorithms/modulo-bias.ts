import type { Algorithm } from "./algorithm.js";
import { below, secureRandom, swap } from "./steps.js";

export const moduloBias: Algorithm = {
  id: "modulo-bias",
  name: "Modulo bias",
  fair: false,
  explanation:
    "Fisher-Yates with the partner taken as one random byte modulo the range. Unless the range divides 256, the " +
    "low remainders get one byte value more than the high ones: of 52 candidates, 48 are picked 5 times in 256 " +
    "and the other four only 4 times.",
  fix:
    "Draw again when the byte falls in the last, incomplete run of the range, or use crypto.randomInt(i + 1), " +
    "which does that for any range.",
  code: `function shuffle(deck) {
  for (let i = deck.length - 1; i > 0; i--) {
    const byte = Math.floor(Math.random() * 256);
    const j = byte % (i + 1);
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}`,
  shuffle<T>(items: T[], random: () => number = secureRandom): T[] {
    for (let i = items.length - 1; i > 0; i--) swap(items, i, below(256, random) % (i + 1));
    return items;
  },
};
