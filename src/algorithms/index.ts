export type { Algorithm } from "./algorithm.js";
export { algorithms, findAlgorithm } from "./catalogue.js";
export { exactPositions } from "./exact/exact-positions.js";
export { riffleTotalVariation } from "./exact/riffle-total-variation.js";
export { riffle } from "./riffle.js";
