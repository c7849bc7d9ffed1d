// The draws of a sample: one below `length`, one below `length - 1`, and so on.
import { type IntegerSource, isWordStream, type WordStream } from "../random/word-stream.js";

/** Doubles only for a list of 2^31 items or more. */
export type Places = Int32Array | Float64Array;

/** A product under 2^63 is rounded by less than this. */
const ROUNDING = 1024;

/**
 * Draws from `step` on as `stream.below` would, from the words at hand. Stops at one that might be rejected, or misread
 * through rounding. Returns the next step.
 */
function drawFromWords(draws: Places, step: number, count: number, length: number, stream: WordStream): number {
  const { words } = stream;
  const skip = (stream.at - step) | 0;
  const end = Math.min(count, words.length - skip) | 0;
  const doubtful = (length + ROUNDING) >>> 0;
  let bound = (length - step) | 0;
  for (let scale = bound * 2 ** -32; step < end; step++, bound = (bound - 1) | 0, scale -= 2 ** -32) {
    const word = words[(skip + step) | 0];
    if ((Math.imul(word, bound) + ROUNDING) >>> 0 < doubtful) break;
    draws[step] = (word >>> 0) * scale;
  }
  stream.at = skip + step;
  return step;
}

export function drawSample(draws: Places, count: number, length: number, source: IntegerSource): void {
  const hasWords = isWordStream(source) && length < 2 ** 31;
  for (let step = 0; step < count; step++) {
    if (hasWords) step = drawFromWords(draws, step, count, length, source);
    if (step < count) draws[step] = source.below(length - step);
  }
}
