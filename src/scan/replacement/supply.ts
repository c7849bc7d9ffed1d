// The two ways to come by the function that replacement code calls.
import type { Replacement } from "../result.js";

export interface Place {
  path: string;
  /** The whole file. */
  text: string;
}

export type Supplied = "shuffle" | "toShuffled";

/** Where the old code's randomness came from. The last two are its caller's, and are passed on as that option. */
export type Chance = "plain" | "secure" | "random" | "seed";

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

/** The secure draw keeps as many bits as `i` has, and draws again while they come to more. */
function drawOf(chance: Chance, sure: string): string[] {
  if (chance !== "secure") return [`const j = Math.floor(${chance === "random" ? "" : "Math."}random() * (i + 1));`];
  return [
    "let j = i + 1;",
    `while (j > i) j = crypto.getRandomValues(new Uint32Array(1))[0]${sure} >>> Math.clz32(i);`,
  ];
}

function definitionOf(supplied: Supplied, name: string, chance: Chance, { path, text }: Place): string {
  const isTyped = /\.([cm]?ts|tsx|astro)$/i.test(path) || /<script[^>]+lang=["']?(?:ts|typescript)/.test(text);
  const typed = (type: string): string => (isTyped ? type : "");
  const [list, type] = supplied === "shuffle" ? ["items", "T[]"] : ["copy", "Iterable<T>"];
  const options = chance === "random" ? `, { random }${typed(": { random: () => number }")}` : "";
  // These marks keep it valid under noUncheckedIndexedAccess.
  const sure = typed("!");
  return [
    `function ${name}${typed("<T>")}(items${typed(`: ${type}`)}${options})${typed(": T[]")} {`,
    ...(list === "copy" ? ["  const copy = Array.from(items);"] : []),
    `  for (let i = ${list}.length - 1; i > 0; i--) {`,
    ...drawOf(chance, sure).map((line) => `    ${line}`),
    `    [${list}[i], ${list}[j]] = [${list}[j]${sure}, ${list}[i]${sure}];`,
    "  }",
    `  return ${list};`,
    "}",
  ].join("\n");
}

/** A sound seeded generator is too long to paste, so a seed leaves only the package. */
export function supplyOf(
  supplied: Supplied,
  name: string,
  chance: Chance,
  place: Place,
): Pick<Replacement, "import" | "definition"> {
  const line = importOf(supplied, name, place);
  if (chance !== "seed") return { import: line, definition: definitionOf(supplied, name, chance, place) };
  return { import: line ?? importOf(supplied, name, { ...place, path: "module.mjs" }), definition: null };
}
