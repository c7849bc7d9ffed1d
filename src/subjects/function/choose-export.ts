import type { Shuffler } from "../../audit/options.js";
import { listed } from "../../audit/words.js";
import { InputError } from "../../input-error.js";

/** A shuffler, in the sense of d3, makes shuffles and is not one. */
const SHUFFLE_NAME: RegExp = /shuffl(?!er)/i;
const DRAW_NAME: RegExp = /sample|pick|draw|choose/i;
const MOST_LISTED = 40;

export interface Export {
  name: string;
  owner: unknown;
  value: Shuffler;
}

const hasProperties = (value: unknown): value is Record<string, unknown> =>
  typeof value === "function" || (typeof value === "object" && value !== null);

/** Where exports may be: on the module, on CommonJS's `module.exports`, or on what a compiler wrapped in that. */
function holdersOf(module: unknown): Record<string, unknown>[] {
  const holders: Record<string, unknown>[] = [];
  for (let holder = module; hasProperties(holder) && holders.length < 3; holder = holder.default) holders.push(holder);
  return holders;
}

function functionsOf(module: unknown): Export[] {
  const found = new Map<unknown, Export>();
  if (typeof module === "function") found.set(module, { name: "default", owner: undefined, value: module as Shuffler });
  for (const owner of holdersOf(module)) {
    for (const name of Object.keys(owner)) {
      const value: unknown = owner[name];
      const isNew = (found.get(value)?.name ?? "default") === "default";
      if (typeof value === "function" && isNew && name !== "module.exports")
        found.set(value, { name, owner, value: value as Shuffler });
    }
  }
  return [...found.values()];
}

/** Follows a dotted name, such as helpers.shuffle. The innermost holder comes first: it is what `this` should be. */
function lookUp(module: unknown, name: string): Export | undefined {
  for (const holder of holdersOf(module).reverse()) {
    let [owner, value]: unknown[] = [undefined, holder];
    for (const key of name.split(".")) {
      const isInherited = key in Function.prototype && !(hasProperties(value) && Object.hasOwn(value, key));
      [owner, value] = [value, hasProperties(value) && !isInherited ? value[key] : undefined];
    }
    if (typeof value === "function") return { name, owner, value: value as Shuffler };
  }
  return name === "default" ? functionsOf(module).find((entry: Export): boolean => entry.name === name) : undefined;
}

function plausibleOnes(functions: Export[], picks: boolean): Export[] {
  const named: Export[] = functions.filter(({ name }: Export): boolean =>
    (picks ? DRAW_NAME : SHUFFLE_NAME).test(name),
  );
  // A default function that carries the named ones, as lodash's does, is only their namespace.
  const byDefault: Export[] = functions.filter(
    ({ name, value }: Export): boolean =>
      name === "default" && !named.some((entry: Export): boolean => entry.name in value),
  );
  return named.length + byDefault.length > 0 ? [...byDefault, ...named] : functions;
}

/** The named export; or, with no name, the only one that is plausibly the shuffle. */
export function chooseExport(module: unknown, specifier: string, name: string | null, picks: boolean): Export {
  const functions: Export[] = functionsOf(module);
  const plausible: Export[] = plausibleOnes(functions, picks);
  const wanted = name ?? (plausible.length === 1 ? plausible[0].name : null);
  const chosen = wanted === null ? undefined : lookUp(module, wanted);
  if (chosen) return chosen;
  if (functions.length === 0)
    throw new InputError(`${specifier} exports no function. Export the shuffle, and try again.`);
  const names: string[] = [...new Set([...plausible, ...functions])].map((entry: Export): string => entry.name);
  const problem = name === null ? "exports several functions" : `exports no function named "${name}"`;
  throw new InputError(
    `${specifier} ${problem}. Name one, as in ${specifier}#${names[0]}. It has ${listed(names, MOST_LISTED)}.`,
  );
}
