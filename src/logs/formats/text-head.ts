import { MAX_LINE_LENGTH } from "../limits.js";
import { type Peeked, peek } from "./byte-stream.js";

const FEWEST_LINES = 4;

/** Reads about `length` characters, and more if that is what a few whole lines take. */
export function peekText(
  text: AsyncGenerator<string>,
  length: number,
  isLate?: () => boolean,
): Promise<Peeked<string>> {
  let [read, lines, closers] = [0, 0, 0];
  return peek(text, (piece) => {
    read += piece.length;
    if (lines < FEWEST_LINES) {
      lines += piece.split("\n", FEWEST_LINES + 1).length - 1;
      // JSON may hold all of its rows on one line.
      closers += piece.split(/[\]}]/, 100).length - 1;
    }
    const hasRows = lines >= FEWEST_LINES || closers >= 100;
    return (hasRows && (read >= length || isLate?.() === true)) || read > MAX_LINE_LENGTH + length;
  });
}
