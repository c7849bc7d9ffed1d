const WORD_OR_QUOTE: RegExp = /"[^"]{0,200}"(?!\S)|'[^']{0,200}'(?!\S)|\S+/g;
const NEEDS_CARE: RegExp = /[^!#-&(-~ ]| {2}/;

/** Splits at white space, keeping what is in quotes together. */
export function splitWords(text: string): string[] {
  const trimmed: string = text.trim();
  if (trimmed === "") return [];
  // Plain words between single spaces are the common case, and `split` is several times faster than a pattern.
  return NEEDS_CARE.test(trimmed) ? (trimmed.match(WORD_OR_QUOTE) as string[]) : trimmed.split(" ");
}
