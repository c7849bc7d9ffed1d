import { fastSplit } from "./fast-split.js";

const WORD_OR_QUOTE = /"[^"]{0,200}"(?!\S)|'[^']{0,200}'(?!\S)|\S+/g;
const QUOTE_OR_OTHER_SPACE = /["'\t-\r\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff]| {2}/;

/** Splits at white space, keeping what is in quotes together. */
export function splitWords(text: string): string[] {
  const trimmed = text.trim();
  if (trimmed === "" || QUOTE_OR_OTHER_SPACE.test(trimmed)) return trimmed.match(WORD_OR_QUOTE) ?? [];
  return fastSplit(trimmed, " ");
}
