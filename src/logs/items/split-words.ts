import { sharedSlice } from "./fast-split.js";

const WORD_OR_QUOTE: RegExp = /"[^"]{0,200}"(?!\S)|'[^']{0,200}'(?!\S)|\S+/g;
const SPACE = 32;

/** Anything but a space that WORD_OR_QUOTE treats specially: quotes, and tabs and the other kinds of white space. */
function needsCare(code: number): boolean {
  if (code < 0xa0) return code < SPACE || code === 0x22 || code === 0x27;
  return code === 0xa0 || code === 0x1680 || (code >= 0x2000 && code <= 0x205f) || code === 0x3000 || code === 0xfeff;
}

/** Splits at white space, keeping what is in quotes together. */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  let start: number = 0;
  for (let at = 0; at < text.length; at++) {
    const code: number = text.charCodeAt(at);
    if (code > 0x27 && code < 0xa0) continue;
    if (needsCare(code)) return text.match(WORD_OR_QUOTE) ?? [];
    if (code !== SPACE) continue;
    if (at > start) words.push(sharedSlice(text, start, at));
    start = at + 1;
  }
  if (text.length > start) words.push(sharedSlice(text, start, text.length));
  return words;
}
