// The two ways to come by the function that replacement code calls.
import type { Replacement } from "../result.js";

export interface Place {
  path: string;
  /** The whole file. */
  text: string;
}

export type Supplied = "shuffle" | "toShuffled";

/** The first that the file does not use already: a function named `shuffle` must not come to call itself. */
export function freeName(supplied: Supplied, { text }: Place): string {
  const isUsed = (name: string): boolean => new RegExp(`(?<![\\w$.])${name}\\s*[(=,:}<]`).test(text);
  let name: string = supplied;
  for (let tries = 1; isUsed(name); tries++) name = `${supplied}Fairly${tries > 1 ? tries : ""}`;
  return name;
}

function importOf(supplied: Supplied, name: string, { path, text }: Place): string | null {
  const binding = (rename: string): string => (name === supplied ? name : `${supplied}${rename}${name}`);
  if (/\.html?$/i.test(path)) return null;
  if (/\.(mjs|[cm]?ts|[jt]sx|vue|svelte|astro)$/i.test(path) || /^\s*(?:import[\s{*"']|export\s)/m.test(text)) {
    return `import { ${binding(" as ")} } from "fairshuffle";`;
  }
  const isCommonJs = /\.cjs$/i.test(path) || /\brequire\(["']|\bmodule\.exports\b|^exports\./m.test(text);
  return isCommonJs ? `const { ${binding(": ")} } = require("fairshuffle");` : null;
}

function definitionOf(supplied: Supplied, name: string, { path, text }: Place): string {
  const isTyped = /\.([cm]?ts|tsx|astro)$/i.test(path) || /<script[^>]+lang=["']?(?:ts|typescript)/.test(text);
  const [list, type] = supplied === "shuffle" ? ["items", "T[]"] : ["copy", "Iterable<T>"];
  // The marks keep it valid under noUncheckedIndexedAccess.
  const sure = isTyped ? "!" : "";
  return [
    isTyped ? `function ${name}<T>(items: ${type}): T[] {` : `function ${name}(items) {`,
    ...(list === "copy" ? ["  const copy = Array.from(items);"] : []),
    `  for (let i = ${list}.length - 1; i > 0; i--) {`,
    "    const j = Math.floor(Math.random() * (i + 1));",
    `    [${list}[i], ${list}[j]] = [${list}[j]${sure}, ${list}[i]${sure}];`,
    "  }",
    `  return ${list};`,
    "}",
  ].join("\n");
}

export function supplyOf(supplied: Supplied, name: string, place: Place): Pick<Replacement, "import" | "definition"> {
  return { import: importOf(supplied, name, place), definition: definitionOf(supplied, name, place) };
}
