// GitHub follows an alert from commit to commit by this hash, and its upload step warns about any other.
const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = "\uffff";

/** A polynomial hash of the 100 characters from the line's start, blanks aside, and which line with that hash it is. */
export function lineHash(text: string, line: number): string {
  const packed = text.replace(/\r\n?/g, "\n").replace(/[ \t]/g, "") + END_OF_FILE + "\0".repeat(WINDOW);
  const windows: string[] = [];
  for (let start = 0; windows.length < line; start = packed.indexOf("\n", start) + 1) {
    windows.push(packed.slice(start, start + WINDOW));
  }
  const own = windows[line - 1];
  let hash = 0n;
  for (let i = 0; i < WINDOW; i++) hash = BigInt.asUintN(64, hash * BASE + BigInt(own.charCodeAt(i)));
  return `${hash.toString(16)}:${windows.filter((window) => window === own).length}`;
}
