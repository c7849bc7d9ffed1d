export { createRandom, type Random, type Seed } from "./random/create-random.js";
export { permutation, type ShuffleOptions, sample, shuffle, toShuffled } from "./shuffle/shuffle.js";
