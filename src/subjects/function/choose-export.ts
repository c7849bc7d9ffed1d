import { type Callee, type Class, calleeOf, hasFields, methodOf } from "../../audit/live/calling/callee.js";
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
  /** For a method that needs an instance. */
  ownerClass?: Class;
}

/** Where exports may be: on the module, on CommonJS's `module.exports`, or on what a compiler wrapped in that. */
function holdersOf(module: unknown): Record<string, unknown>[] {
  const holders: Record<string, unknown>[] = [];
  for (let holder = module; hasFields(holder) && holders.length < 3; holder = holder.default) holders.push(holder);
  return holders;
}

const isClass = (value: unknown): boolean =>
  typeof value === "function" && /^class\b/.test(Function.prototype.toString.call(value));

/** The methods of an exported object, or the static ones of a class. Getters are left unread. */
function membersOf(name: string, owner: unknown): Export[] {
  if (
    !hasFields(owner) ||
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

/** The functions on an object and on those that it inherits from, short of the built-in ones. */
function inheritedBy(start: unknown): [key: string, value: Shuffler][] {
  const isBuiltIn = (value: unknown): boolean => /\[native code\]\s*\}$/.test(Function.prototype.toString.call(value));
  const methods = new Map<string, Shuffler>();
  for (let layer = start; hasFields(layer); layer = Object.getPrototypeOf(layer)) {
    for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(layer))) {
      if (typeof value === "function" && key !== "constructor" && !isBuiltIn(value) && !methods.has(key))
        methods.set(key, value);
    }
  }
  return [...methods];
}

/** The methods of exported classes and instances, and any that the module has added to arrays. */
function methodsOf(module: unknown): Export[] {
  const methods = exportsOf(module).flatMap(({ name, value }) => {
    const isConstructor = typeof value === "function";
    if (!hasFields(value) || Array.isArray(value)) return [];
    const home = isConstructor ? { owner: undefined, ownerClass: value as unknown as Class } : { owner: value };
    const prefix = name === "default" ? "" : `${name}.`;
    const found = inheritedBy(isConstructor ? value.prototype : Object.getPrototypeOf(value));
    return found.map(([key, method]): Export => ({ name: prefix + key, value: method, ...home }));
  });
  const ofArrays = inheritedBy(Array.prototype).map(([key, value]) => ({
    name: `Array.${key}`,
    owner: undefined,
    value,
  }));
  return [...methods, ...ofArrays];
}

/** One of each function, by a name of its own where it has one. */
function distinct(entries: Export[]): Export[] {
  const found = new Map<unknown, Export>();
  for (const entry of entries) {
    if ((found.get(entry.value)?.name ?? "default") === "default") found.set(entry.value, entry);
  }
  return [...found.values()];
}

function exportsOf(module: unknown): Export[] {
  const exported: Export[] = holdersOf(module).flatMap((owner) =>
    Object.keys(owner)
      .filter((name) => name !== "module.exports")
      .map((name) => ({ name, owner, value: owner[name] as Shuffler })),
  );
  return [{ name: "default", owner: undefined, value: module as Shuffler }, ...exported];
}

function functionsOf(module: unknown): Export[] {
  const exported = exportsOf(module);
  const all = [...exported, ...exported.flatMap(({ name, value }) => membersOf(name, value))];
  return distinct(all.filter(({ value }) => typeof value === "function" && !isClass(value)));
}

/** By "Shoe.shuffle" or "Shoe.prototype.shuffle". A default export's class may go by its own name, or by none. */
function lookUpMethod(module: unknown, name: string): Export | undefined {
  const wanted = name.replace(".prototype.", ".").replace(/^default\./, "");
  const found = methodsOf(module).find(
    (method) => method.name === wanted || `${method.ownerClass?.name}.${method.name}` === wanted,
  );
  return found && { ...found, name };
}

/** Follows a dotted name, such as helpers.shuffle. The innermost holder comes first: it is what `this` should be. */
function lookUp(module: unknown, name: string): Export | undefined {
  for (const holder of holdersOf(module).reverse()) {
    let [owner, value]: unknown[] = [undefined, holder];
    for (const key of name.split(".")) {
      const isInherited = key in Function.prototype && !(hasFields(value) && Object.hasOwn(value, key));
      [owner, value] = [value, hasFields(value) && !isInherited ? value[key] : undefined];
    }
    if (typeof value === "function" && !isClass(value)) return { name, owner, value: value as Shuffler };
  }
  return name === "default" ? functionsOf(module).find((entry) => entry.name === name) : undefined;
}

export const isPlausibleName = (name: string, wantsDraw: boolean): boolean =>
  (wantsDraw ? DRAW_NAME : SHUFFLE_NAME).test(name);

/** Every function and method that can be reached from a module's exports. */
export const callablesOf = (module: unknown): Export[] => distinct([...functionsOf(module), ...methodsOf(module)]);

export const calleeFor = ({ value, owner, ownerClass }: Export): Callee =>
  ownerClass ? methodOf(value, ownerClass) : calleeOf(value, owner);

function plausibleOnes(functions: Export[], methods: Export[], wantsDraw: boolean): Export[] {
  const isNamed = ({ name }: Export): boolean => isPlausibleName(name, wantsDraw);
  const named = functions.filter(isNamed);
  const namedMethods = named.length > 0 ? [] : methods.filter(isNamed);
  // A default function that carries the named ones, as lodash's does, is only their namespace or their constructor.
  const byDefault = functions.filter(
    ({ name, value }) =>
      name === "default" &&
      !named.some((entry) => entry.name in value) &&
      !namedMethods.some(({ ownerClass }) => ownerClass === (value as unknown)),
  );
  if (named.length + byDefault.length > 0) return [...byDefault, ...named];
  return namedMethods.length > 0 ? namedMethods : functions;
}

/** The named export; or, with no name, the only one that is plausibly the shuffle. */
export function chooseExport(module: unknown, specifier: string, name: string | null, wantsDraw: boolean): Export {
  const [functions, methods] = [functionsOf(module), distinct(methodsOf(module))];
  const plausible = plausibleOnes(functions, methods, wantsDraw);
  const wanted = name ?? (plausible.length === 1 ? plausible[0].name : null);
  const chosen =
    wanted === null
      ? undefined
      : ((wanted.includes(".prototype.") ? undefined : lookUp(module, wanted)) ?? lookUpMethod(module, wanted));
  if (chosen) return chosen;
  const names = [...new Set([...plausible, ...functions, ...methods].map((entry) => entry.name))];
  if (names.length === 0)
    throw new InputError(`${specifier} exports no function. Export one that takes an array and shuffles it.`);
  const problem = name === null ? "exports several functions" : `exports no function named "${name}"`;
  throw new InputError(
    `${specifier} ${problem}. Name one, as in ${specifier}#${names[0]}. It has ${listed(names, MOST_LISTED)}.`,
  );
}
