export type { Algorithm } from "./algorithm.js";
export { algorithms, findAlgorithm } from "./catalogue.js";
export { riffle } from "./riffle.js";
