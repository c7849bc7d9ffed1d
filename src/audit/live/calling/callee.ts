import type { Shuffler } from "../../model/options.js";
import { generatorOf, NAMES_A_GENERATOR } from "./generator.js";
import { parametersOf } from "./parameters.js";

export type Fields = Record<string, unknown>;
export type Class = new (...args: unknown[]) => Fields;

/** The function under audit, and what it is a method of. */
export interface Callee {
  fn: Shuffler;
  /** What `this` is in a call. */
  owner: Fields | undefined;
  /** Set when the owner is an instance that we made. */
  ownerClass: Class | null;
  /** How we made it, if that took anything more than `new` with no arguments. */
  madeBy: string | null;
  /** The owner's arrays as they were before any call, by path. */
  originals: Map<string, unknown[]>;
}

/** Far more than an object has whose method shuffles one of them. */
const MOST_FIELDS = 200;

export const hasFields = (value: unknown): value is Fields =>
  typeof value === "function" || (typeof value === "object" && value !== null);

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

/** The arrays in an object's fields and in theirs, by paths such as "state.cards". Getters are left unread. */
export function arraysIn(value: unknown, depth: number = 2): [path: string, list: ArrayLike<unknown>][] {
  if (depth === 0 || !hasFields(value) || isList(value)) return [];
  return Object.keys(value)
    .slice(0, MOST_FIELDS)
    .flatMap((key): [string, ArrayLike<unknown>][] => {
      const field = Object.getOwnPropertyDescriptor(value, key)?.value;
      if (isList(field)) return [[key, field]];
      return arraysIn(field, depth - 1).map(([path, list]) => [`${key}.${path}`, list]);
    });
}

export function readerOf(path: string): (from: unknown) => unknown {
  const [outer, inner] = path.split(".");
  if (inner === undefined) return (from) => (from as Fields | undefined)?.[outer];
  return (from) => ((from as Fields | undefined)?.[outer] as Fields | undefined)?.[inner];
}

export function writerOf(path: string): (to: Fields, value: unknown) => void {
  const [outer, inner] = path.split(".");
  return (to, value) => {
    (inner === undefined ? to : (to[outer] as Fields))[inner ?? outer] = value;
  };
}

export function calleeOf(fn: Shuffler, owner?: unknown, ownerClass: Class | null = null): Callee {
  const originals = new Map(arraysIn(owner).map(([path, list]) => [path, Array.from(list)]));
  return { fn, owner: hasFields(owner) ? owner : undefined, ownerClass, madeBy: null, originals };
}

/** What a constructor's parameter is given, by its name, and that as code. With no seed, every start would be alike. */
function argumentFor(parameter: string): [value: unknown, code: string] {
  if (/seed/i.test(parameter) && !parameter.startsWith("{"))
    return [1 + Math.floor(Math.random() * 2 ** 30), "aRandomSeed"];
  if (NAMES_A_GENERATOR.test(parameter)) return [generatorOf(false), "Math.random"];
  if (/^(n|num|number_?of)_?(decks|packs)$|^(deck|pack)_?count$/i.test(parameter)) return [1, "1"];
  return parameter.startsWith("{") ? [{}, "{}"] : [undefined, "undefined"];
}

/** A method of a class, on a new instance. If the constructor refuses what we can give it, the instance is left empty. */
export function methodOf(fn: Shuffler, ownerClass: Class): Callee {
  const source = Function.prototype.toString.call(ownerClass);
  const start = source.startsWith("class") ? source.search(/\bconstructor\s*\(/) : 0;
  const named = (start < 0 ? [] : parametersOf(source.slice(start))).slice(0, ownerClass.length).map(argumentFor);
  for (const args of [named, [[[], "[]"]]]) {
    try {
      const owner = new ownerClass(...args.map(([value]) => value));
      const madeBy = args.length > 0 ? `new ${ownerClass.name}(${args.map(([, code]) => code).join(", ")})` : null;
      return { ...calleeOf(fn, owner, ownerClass), madeBy };
    } catch {}
  }
  const madeBy = `Object.create(${ownerClass.name}.prototype), since its constructor threw`;
  return { ...calleeOf(fn, Object.create(ownerClass.prototype), ownerClass), madeBy };
}

/** Returns a function that puts some of the owner's arrays back, so that no call starts from what the last one left. */
export function restorerOf({ owner, originals }: Callee, paths: string[]): () => void {
  const fields = [...originals]
    .filter(([path]) => paths.includes(path))
    .map(([path, list]) => ({ read: readerOf(path), list }));
  return () => {
    for (const { read, list } of fields) {
      const held = read(owner);
      // In place, since other code may hold the same array.
      if (!Array.isArray(held) || Object.isFrozen(held)) continue;
      held.length = list.length;
      for (let i = 0; i < list.length; i++) held[i] = list[i];
    }
  };
}
