import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

function noticeOf(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  const { name, license }: Record<string, string> = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return `== ${name} ==\n${file ? readFileSync(join(folder, file), "utf8").trim() : `${license} licence`}`;
}

/** This package's licence, and that of every package that a bundled file came from. They ask to travel with copies. */
export function licencesOf(bundledFiles: string[]): string {
  const folders = bundledFiles.flatMap((file) => file.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []);
  return [".", ...new Set(folders.sort())].map(noticeOf).join("\n\n");
}
