import { requireAlgorithm } from "../../algorithms/catalogue.js";
import type { Shuffler } from "../model/options.js";
import { ambientRandom } from "./stand-ins/math-random.js";

/** A known algorithm as a subject. Asked for a draw, it deals from the top. */
export function algorithmShuffler(spec: string): Shuffler {
  const algorithm = requireAlgorithm(spec);
  return (deck: unknown[], pick?: number) => {
    algorithm.shuffle(deck, ambientRandom);
    return pick === undefined ? deck : deck.slice(0, pick);
  };
}
