import type { SourceFiles } from "./files.js";
import { CHANCE, REORDERING } from "./read/traces.js";

const SPECIFIER = /\b(?:from|require\s*\()\s*["']([^"'\n]+)["']/g;
/** Asked of a file whose chance could only be imported, as much of a large project's could. */
const PLAIN_REORDERING = /\b(?:sort|toSorted|splice|toSpliced|while)\s*\(|\]\s*=(?![=>])|swap/i;

/** False if the file cannot hold a shuffle. Parses nothing. */
export function mayShuffle(path: string, text: string, files: SourceFiles): boolean {
  if (CHANCE.test(text)) return REORDERING.test(text);
  if (!PLAIN_REORDERING.test(text)) return false;
  return [...text.matchAll(SPECIFIER)].some(([, specifier]) => files.offersChance(specifier, path));
}
