import { createRandom } from "../../random/create-random.js";
import { logFactorial } from "../../stats/log-gamma.js";
import type { RowTransform } from "../model/laws/law.js";
import { logOutcomeCount, type Shape } from "../model/shape.js";

/** Among e^50 deals, a million hold two alike once in 10 billion times. Bridge has e^66. */
const NEVER_ALIKE = 50;

/**
 * Gives each sorted hand a random order, which makes a fair deal a uniform order of the cards. Where chance never
 * repeats a deal, the deal itself is the seed, so that one which does come again is still seen as a repeat.
 */
export function unsortHands(hands: number[], shape: Shape): RowTransform {
  const isOwnSeed = hands.reduce((deals, size) => deals - logFactorial(size), logOutcomeCount(shape)) > NEVER_ALIKE;
  const shared = createRandom("hands");
  return (rows, count) => {
    for (let start = 0, deal = 0; deal < count; deal++) {
      const held = hands.map((size) => {
        start += size;
        return rows.subarray(start - size, start).sort();
      });
      const random = isOwnSeed ? createRandom(held.join()) : shared;
      for (const hand of held) {
        for (let last = hand.length - 1; last > 0; last--) {
          const other = random.below(last + 1);
          [hand[last], hand[other]] = [hand[other], hand[last]];
        }
      }
    }
  };
}
