// A log repeats a few short words millions of times. Handing out the same string again, instead of a new slice, saves
// allocating it here and hashing it wherever it is looked up, which about halves the time to read a row.

const SLOT_BITS = 12;
/** Four ASCII characters, at 7 bits each, fit a small integer. */
const LONGEST_PACKED = 4;
/** V8 copies slices up to this length. A longer one would keep the whole text that it came from alive. */
const LONGEST_SHARED = 12;

const shared: string[] = new Array(1 << SLOT_BITS).fill("");
/** For each slot, its word's characters behind a leading 1 bit; 0 if they do not fit. */
const packedWords = new Int32Array(1 << SLOT_BITS);

/** By Fibonacci hashing. */
function slotOf(hash: number): number {
  return Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);
}

/** The same as `text.slice(start, end)`. */
export function sharedSlice(text: string, start: number, end: number): string {
  const length = end - start;
  if (length > LONGEST_SHARED) return text.slice(start, end);
  let hash = 1;
  let allBits = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    hash = (Math.imul(hash, 128) + code + (hash >>> 25)) | 0;
    allBits |= code;
  }
  return sharedWord(text, start, end, hash, allBits);
}

/** `hash` is the word packed, provided that it is short and `allBits` shows only ASCII. */
function sharedWord(text: string, start: number, end: number, hash: number, allBits: number): string {
  const slot = slotOf(hash);
  const packed = end - start <= LONGEST_PACKED && allBits < 128 ? hash : 0;
  const isKnown =
    packed === 0
      ? shared[slot].length === end - start && text.startsWith(shared[slot], start)
      : packedWords[slot] === packed;
  if (isKnown) return shared[slot];
  const word = text.slice(start, end);
  if (word.length <= LONGEST_SHARED) [shared[slot], packedWords[slot]] = [word, packed];
  return word;
}

/** The same as `text.split(separator)`, for a separator of one character. It reads each character once. */
export function fastSplit(text: string, separator: string): string[] {
  const separatorCode = separator.charCodeAt(0);
  const cells: string[] = [];
  let start = 0;
  let hash = 1;
  let allBits = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === separatorCode) {
      cells.push(sharedWord(text, start, at, hash, allBits));
      start = at + 1;
      hash = 1;
      allBits = 0;
    } else {
      hash = (Math.imul(hash, 128) + code + (hash >>> 25)) | 0;
      allBits |= code;
    }
  }
  cells.push(sharedWord(text, start, text.length, hash, allBits));
  return cells;
}
