import { MAX_LINE_LENGTH } from "../limits.js";
import { type Peeked, peek } from "./byte-stream.js";

const FEWEST_LINES = 4;
const ENOUGH_LINES = 20_000;

/** Reads about `length` characters, or fewer if the lines are short, and more if that is what a few whole lines take. */
export function peekText(
  text: AsyncGenerator<string>,
  length: number,
  isLate?: () => boolean,
): Promise<Peeked<string>> {
  let [read, lines, closers] = [0, 0, 0];
  return peek(text, (piece) => {
    read += piece.length;
    lines += piece.split("\n").length - 1;
    if (lines < FEWEST_LINES) {
      // JSON may hold all of its rows on one line.
      closers += piece.split(/[\]}]/, 100).length - 1;
    }
    const hasRows = lines >= FEWEST_LINES || closers >= 100;
    return (
      (hasRows && (read >= length || lines >= ENOUGH_LINES || isLate?.() === true)) || read > MAX_LINE_LENGTH + length
    );
  });
}
