// A log repeats a few short words millions of times. Handing out the same string again, instead of a new slice, saves
// allocating it here and hashing it in every Map it is looked up in, which about halves the time to read a row.

const SLOTS = 4_096;
/** V8 copies slices up to this length. A longer one would keep the whole text that it came from alive. */
const LONGEST_SHARED = 12;

const shared: string[] = new Array(SLOTS).fill("");

/** The same as `text.slice(start, end)`. */
export function sharedSlice(text: string, start: number, end: number): string {
  const length: number = end - start;
  if (length > LONGEST_SHARED) return text.slice(start, end);
  let hash: number = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 43) + text.charCodeAt(at)) | 0;
  const slot: number = hash & (SLOTS - 1);
  const known: string = shared[slot];
  if (known.length === length) {
    let same: number = 0;
    while (same < length && known.charCodeAt(same) === text.charCodeAt(start + same)) same++;
    if (same === length) return known;
  }
  shared[slot] = text.slice(start, end);
  return shared[slot];
}

/** The same as `text.split(separator)`, for a separator of one character. */
export function fastSplit(text: string, separator: string): string[] {
  const code: number = separator.charCodeAt(0);
  const cells: string[] = [];
  let start: number = 0;
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) !== code) continue;
    cells.push(sharedSlice(text, start, at));
    start = at + 1;
  }
  cells.push(sharedSlice(text, start, text.length));
  return cells;
}
