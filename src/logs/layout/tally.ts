import { isDistinct, isUnbrokenRun, range, share, sum } from "../counting.js";
import { type Entry, textOf } from "../formats/entry.js";

const COUNT_HEADING = /\b(?:counts?|freq|frequency|times|tally|occurrences|observed)\b/i;
/** The pairs of equal rows expected among as many shuffles as there are orders of three items. */
const EXPECTED_REPEATS = 2.5;
/** Larger numbers are seeds or times. */
const COUNT = /^\d{1,9}$/;

/** Whether the first or the last word of each line is a number that is neither an item nor the line's id. */
function hasCounts(rows: string[][], entries: Entry[]): boolean {
  const words = entries.map((entry) => textOf(entry).split(/[\s,;:=]+/));
  return [0, -1].some((end) => {
    const ends = words.map((line) => line.at(end) ?? "");
    const isItem = (word: string, at: number): boolean => [rows[at].at(end)?.trim(), rows[at].join("")].includes(word);
    return ends.every((word) => COUNT.test(word)) && share(ends, isItem) < 0.9 && !isUnbrokenRun(ends.map(Number));
  });
}

/**
 * A refusal, if the rows list each order once with how often it came up. Taken for shuffles, they would look
 * perfectly even whatever the counts. `entries` are the rows' own.
 */
export function doubtAboutTally(rows: string[][], entries: Entry[], headings: string): string | undefined {
  if (rows.length < 2 || rows[0].length > 20 || !isDistinct(rows.map(String))) return undefined;
  const items = Math.max(rows[0].length, new Set(rows.flat().map((cell) => cell.trim())).size);
  const orders = Math.exp(sum(range(0, rows[0].length).map((at) => Math.log(items - at))));
  const repeats = (rows.length * (rows.length - 1)) / 2 / orders;
  const isTally =
    repeats > (0.99 * EXPECTED_REPEATS) / (COUNT_HEADING.test(headings) ? 10 : 1) && hasCounts(rows, entries);
  return isTally
    ? "This looks like a tally: each order stands once, beside a count. The audit needs the shuffles themselves, one " +
        "a line in the order they were made. If each line is one shuffle, remove the number beside it."
    : undefined;
}
