// The wrapper that a user would otherwise have to write, for a function that is no plain `shuffle(deck)`.
import type { Shuffler } from "../../model/options.js";
import { type Callee, hasFields, isList, readerOf, restorerOf } from "./callee.js";
import type { Aftermath, Holder } from "./holders/holder.js";
import { HOLDERS, type HolderId } from "./holders/holders.js";
import { holdsOwnDeck, keyOfOwn, type OwnDeck } from "./own-deck.js";

/** Where the new order is, when it is neither what was returned nor the deck itself. */
export type Place = { in: "returned" | "home"; path: string } | { in: "item" | "stream" };

/** Plain data, so that it can cross between processes. */
export interface Fitting {
  holder: HolderId;
  field: string | null;
  place: Place | null;
  ownDeck: OwnDeck | null;
  /** Whether a generator that is asked for a whole number may give the end of the range. */
  includesEnd: boolean;
}

export const UNFITTED: Fitting = { holder: "argument", field: null, place: null, ownDeck: null, includesEnd: false };

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

async function collect(stream: unknown, most: number): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of stream as AsyncIterable<unknown>) if (items.push(item) > most) break;
  return items;
}

function finderOf({ holder, field, place }: Fitting): (aftermath: Aftermath, size: number) => unknown {
  if (place?.in === "item") return ({ returned }) => [returned];
  if (place?.in === "stream") return ({ returned }, size) => collect(returned, size);
  if (place && "path" in place) {
    const read = readerOf(place.path);
    // Never undefined, which would mean that the deck was shuffled in place.
    return (aftermath) => read(aftermath[place.in]) ?? [];
  }
  if (!(HOLDERS[holder] as Holder).isInField) return ({ returned }) => returned;
  const read = readerOf((field as string).split(",")[0]);
  return ({ returned, home }) => (isList(returned) ? returned : read(home));
}

/** Only the arrays that hold the deck or the result: another may be a generator's state, which has to move on. */
function pathsToRestore({ originals }: Callee, { place, field, ownDeck }: Fitting): string[] {
  const isResult = (path: string): boolean => place?.in === "home" && place.path === path && path !== field;
  return [...originals].flatMap(([path, list]) =>
    isResult(path) || (ownDeck && holdsOwnDeck(list, ownDeck)) ? path : [],
  );
}

/** `watch` sees what each call left behind. */
export function fitted(callee: Callee, fitting: Fitting | null, watch?: (aftermath: Aftermath) => void): Shuffler {
  if (!fitting) return callee.owner ? callee.fn.bind(callee.owner) : callee.fn;
  const holder: Holder = HOLDERS[fitting.holder];
  const { ownDeck } = fitting;
  const field = fitting.field ?? "";
  const [hand, find] = [holder.hand(callee, field), finderOf(fitting)];
  const restore = restorerOf(callee, pathsToRestore(callee, fitting));
  const orderIn = (aftermath: Aftermath, size: number): unknown => {
    watch?.(aftermath);
    const result = find(aftermath, size);
    if (!ownDeck) return holder.unpack ? holder.unpack(result, field) : result;
    return itemsOf(result).map((item) => keyOfOwn(item, ownDeck.fields));
  };
  return (deck: unknown[], ...rest: unknown[]) => {
    const size = deck.length;
    restore();
    const aftermath = hand(deck, rest);
    if (!isPromise(aftermath.returned)) return orderIn(aftermath, size);
    return aftermath.returned.then((returned) => orderIn({ ...aftermath, returned }, size));
  };
}

/** The items of an own deck. Text is none: a token or a password may happen to hold the same letters each time. */
export function itemsOf(result: unknown): unknown[] {
  if (Array.isArray(result)) return result;
  return hasFields(result) && (isList(result) || result instanceof Set) ? Array.from(result as Set<unknown>) : [];
}
