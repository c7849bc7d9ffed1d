import { KEY_WORDS } from "../random/chacha20.js";
import { seededStream } from "../random/seeded-stream.js";
import { type IntegerSource, isWordStream } from "../random/word-stream.js";

/**
 * A source for a method that draws again after a miss. A caller's function only keys a stream: one that is constant, as
 * in many tests, would miss for ever.
 */
export function retrySource(source: IntegerSource): IntegerSource {
  if (isWordStream(source)) return source;
  return seededStream(Int32Array.from({ length: KEY_WORDS }, () => source.below(2 ** 32)));
}
