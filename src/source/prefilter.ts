import type { SourceFiles } from "./files.js";
import { hasTraces } from "./read/traces.js";

/** Asked of a file whose chance could only be imported. */
const PLAIN_REORDERING = /\b(?:sort|toSorted|splice|toSpliced|while)\s*\(|\]\s*=(?![=>])|[sS]wap\w*\(/;

/** False if the file cannot hold a shuffle. Parses nothing. */
export const mayShuffle = (path: string, text: string, files: SourceFiles): boolean =>
  hasTraces(text) || (PLAIN_REORDERING.test(text) && files.importedChance(path, text).length > 0);
