export { type LinesInput, type LinesOptions, type LinesResult, shuffleLines } from "./shuffle-lines.js";
