export { bitsNeeded } from "./permutations/bits-needed.js";
export { deal } from "./permutations/deal.js";
export { lehmerCode } from "./permutations/lehmer-code.js";
export { rank } from "./permutations/rank.js";
export { standardDeck } from "./permutations/standard-deck.js";
export { unrank } from "./permutations/unrank.js";
export { createRandom, type Random, type Seed } from "./random/create-random.js";
export { permutation, type ShuffleOptions, sample, shuffle, toShuffled } from "./shuffle/shuffle.js";
