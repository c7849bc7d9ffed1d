import { statSync } from "node:fs";
import { findAlgorithm } from "../algorithms/index.js";
import { InputError } from "../input-error.js";

const CODE_FILE = /\.([cm]?[jt]sx?|vue|svelte|astro|html?)$/i;
const OTHER_PROGRAM = /\.(py|rb|sh|php|pl|go|rs|c|cc|cpp|cs|java|kt|swift|lua|r|exe)$/i;
const DATA_FILE = /\.(txt|log|csv|tsv|jsonl?|ndjson|xlsx?|gz)$/i;
const PATH = /^(\.{1,2}([\\/]|$)|[\\/]|[a-z]:[\\/])/i;

/** FILE:LINE, perhaps with the column that editors add. */
const AT_LINE = /^(.+?):(\d+)(?::\d+)?$/;

export interface CodeFile {
  kind: "file";
  specifier: string;
  exportName: string | null;
  line: number | null;
}

export type Classified =
  | CodeFile
  | { kind: "package"; specifier: string; exportName: string | null }
  | { kind: "algorithm"; spec: string }
  | { kind: "log"; path: string };

function kindOnDisk(path: string): "folder" | "file" | null {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return null;
  }
}

/** What a subject on the command line is. A known algorithm wins over a file of its name, which ./ then reaches. */
export function classify(spec: string): Classified {
  if (spec === "-") return { kind: "log", path: spec };
  if (findAlgorithm(spec)) return { kind: "algorithm", spec };
  const [, path, line] = (kindOnDisk(spec) ? null : AT_LINE.exec(spec)) ?? [];
  if (path && CODE_FILE.test(path)) {
    if (kindOnDisk(path) !== "file") throw new InputError(`There is no file ${path}. Check the path.`);
    return { kind: "file", specifier: path, exportName: null, line: Number(line) };
  }
  const hash = kindOnDisk(spec) ? -1 : spec.lastIndexOf("#");
  const specifier = hash > 0 ? spec.slice(0, hash) : spec;
  const exportName = (hash > 0 && spec.slice(hash + 1)) || null;
  const onDisk = kindOnDisk(specifier);
  if (onDisk === "file") {
    if (CODE_FILE.test(specifier)) return { kind: "file", specifier, exportName, line: null };
    if (OTHER_PROGRAM.test(specifier)) {
      throw new InputError(
        `${specifier} is not JavaScript. Have it print its shuffles, and audit it with --command "…".`,
      );
    }
    if (exportName)
      throw new InputError(`${specifier} is read as a log, which has no exports. Leave out #${exportName}.`);
    return { kind: "log", path: specifier };
  }
  if (onDisk === "folder" && PATH.test(specifier)) throw new InputError(`${specifier} is a folder. Name a file in it.`);
  if (PATH.test(specifier) || DATA_FILE.test(specifier))
    throw new InputError(`There is no file ${specifier}. Check the path.`);
  return { kind: "package", specifier, exportName };
}
