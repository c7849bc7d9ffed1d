import { createRandom } from "../../random/create-random.js";
import type { RowTransform } from "../model/laws/law.js";

/** Gives each sorted hand a random order. A fair deal then becomes a uniform order of the cards. */
export function unsortHands(hands: number[]): RowTransform {
  const random = createRandom("hands");
  return (rows, count) => {
    for (let start = 0, deal = 0; deal < count; deal++) {
      for (const size of hands) {
        for (let last = size - 1; last > 0; last--) {
          const [here, there] = [start + last, start + random.below(last + 1)];
          [rows[here], rows[there]] = [rows[there], rows[here]];
        }
        start += size;
      }
    }
  };
}
