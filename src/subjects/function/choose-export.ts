import type { Shuffler } from "../../audit/model/options.js";
import { InputError } from "../../input-error.js";
import { listed } from "../../text/words.js";

/** A shuffler, in the sense of d3, makes shuffles and is not one; nor is isShuffled or unshuffle. */
const SHUFFLE_NAME = /(?<!(?:^|\.)(?:is|has|was|un)_?)shuffl(?!er)[^.]*$/i;
const DRAW_NAME = /sample|pick|draw|choose/i;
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

const isClass = (value: unknown): boolean =>
  typeof value === "function" && /^class\b/.test(Function.prototype.toString.call(value));

/** The methods of an exported object, or the static ones of a class. Getters are left unread. */
function membersOf(name: string, owner: unknown): Export[] {
  if (
    !hasProperties(owner) ||
    Array.isArray(owner) ||
    ArrayBuffer.isView(owner) ||
    (typeof owner === "function" && !isClass(owner))
  )
    return [];
  return Object.entries(Object.getOwnPropertyDescriptors(owner)).map(([key, { value }]) => ({
    name: name === "default" ? key : `${name}.${key}`,
    owner,
    value,
  }));
}

function functionsOf(module: unknown): Export[] {
  const exported: Export[] = holdersOf(module).flatMap((owner) =>
    Object.keys(owner)
      .filter((name) => name !== "module.exports")
      .map((name) => ({ name, owner, value: owner[name] as Shuffler })),
  );
  exported.unshift({ name: "default", owner: undefined, value: module as Shuffler });
  const found = new Map<unknown, Export>();
  for (const entry of [...exported, ...exported.flatMap(({ name, value }) => membersOf(name, value))]) {
    const isNew = (found.get(entry.value)?.name ?? "default") === "default";
    if (typeof entry.value === "function" && !isClass(entry.value) && isNew) found.set(entry.value, entry);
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
    if (typeof value === "function" && !isClass(value)) return { name, owner, value: value as Shuffler };
  }
  return name === "default" ? functionsOf(module).find((entry) => entry.name === name) : undefined;
}

function plausibleOnes(functions: Export[], wantsDraw: boolean): Export[] {
  const named = functions.filter(({ name }) => (wantsDraw ? DRAW_NAME : SHUFFLE_NAME).test(name));
  // A default function that carries the named ones, as lodash's does, is only their namespace.
  const byDefault = functions.filter(
    ({ name, value }) => name === "default" && !named.some((entry) => entry.name in value),
  );
  return named.length + byDefault.length > 0 ? [...byDefault, ...named] : functions;
}

/** The named export; or, with no name, the only one that is plausibly the shuffle. */
export function chooseExport(module: unknown, specifier: string, name: string | null, wantsDraw: boolean): Export {
  const functions = functionsOf(module);
  const plausible = plausibleOnes(functions, wantsDraw);
  const wanted = name ?? (plausible.length === 1 ? plausible[0].name : null);
  const chosen = wanted === null ? undefined : lookUp(module, wanted);
  if (chosen) return chosen;
  if (functions.length === 0)
    throw new InputError(
      `${specifier} exports no function, and no static method. Export one that takes an array and shuffles it.`,
    );
  const names = [...new Set([...plausible, ...functions])].map((entry) => entry.name);
  const problem = name === null ? "exports several functions" : `exports no function named "${name}"`;
  throw new InputError(
    `${specifier} ${problem}. Name one, as in ${specifier}#${names[0]}. It has ${listed(names, MOST_LISTED)}.`,
  );
}
