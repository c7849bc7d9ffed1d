import { basename, dirname, extname, join, resolve, sep } from "node:path";
import { settingsText } from "./gitignore.js";

const stemOf = (path: string): string => path.slice(0, -extname(path).length);

/** Where a tsconfig.json has the compiler write, with a closing slash. */
export function outputFolder(tsconfig: string): string | undefined {
  const named = /^(?:(?!\/[/*]).)*"outDir"\s*:\s*"([^"]+)"/m.exec(settingsText(tsconfig))?.[1];
  return named && join(resolve(dirname(tsconfig), named), sep);
}

/** The JavaScript files that have a source of the same name: beside them, or anywhere if they lie in an output folder. */
export function compiledTwins(paths: string[], outputFolders: string[]): Set<string> {
  const stems = new Set(paths.filter((path) => /\.([cm]?ts|[jt]sx)$/.test(path)).map(stemOf));
  const names = new Set([...stems].map((stem) => basename(stem)));
  const isOutput = (path: string): boolean =>
    names.has(basename(stemOf(path))) && outputFolders.some((folder) => path.startsWith(folder));
  return new Set(paths.filter((path) => /\.[cm]?js$/.test(path) && (stems.has(stemOf(path)) || isOutput(path))));
}
