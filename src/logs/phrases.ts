import * as words from "../text/words.js";

export { counted, grouped } from "../text/words.js";

const LONGEST_QUOTE = 60;

export function shortened(text: string): string {
  return words.shortened(text, LONGEST_QUOTE);
}

export function quoted(text: string): string {
  return `"${shortened(text.trim().replaceAll("\n", " "))}"`;
}

/** "a", "a and b", "a, b and 3 more". */
export function listed(parts: readonly string[], most: number = 6): string {
  return words.listed(
    parts.map((part, at) => (at < most ? words.shortened(part, 2 * LONGEST_QUOTE) : part)),
    most,
  );
}

/** "a, b or c". */
export function alternatives(parts: readonly string[]): string {
  const shown = parts.slice(0, 6);
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Positions counted from 0, written as --columns takes them: "3-7,9". */
export function asRanges(positions: readonly number[]): string {
  const ranges: string[] = [];
  for (let start = 0, end = 0; start < positions.length; start = ++end) {
    while (positions[end + 1] === positions[end] + 1) end++;
    ranges.push(end > start ? `${positions[start] + 1}-${positions[end] + 1}` : `${positions[start] + 1}`);
  }
  return ranges.join(",");
}

/** A flag's value, as it would be typed in a shell. */
export function asArgument(text: string): string {
  return /^[\p{L}\p{N}_.,-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
