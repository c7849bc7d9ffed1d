import { listed, shortened } from "../text/words.js";

export { counted, grouped } from "../text/words.js";

const LONGEST_QUOTE = 60;

export function brief(text: string): string {
  return shortened(text, LONGEST_QUOTE);
}

export function quoted(text: string): string {
  return `"${brief(text.trim().replaceAll("\n", " "))}"`;
}

/** "a", "a and b", "a, b and 3 more". */
export function briefList(parts: readonly string[], most: number = 6): string {
  return listed(
    parts.map((part, at) => (at < most ? shortened(part, 2 * LONGEST_QUOTE) : part)),
    most,
  );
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
  return /^[\p{L}\p{N}_.,:=-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
