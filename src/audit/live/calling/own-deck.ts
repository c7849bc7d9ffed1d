// The deck of a function that builds its own. Its items are made anew in each call, so they are known by content.
import { type Fields, hasFields } from "./callee.js";

export interface OwnDeck {
  /** Each item as text, in the order that stands for the unshuffled one. Copies are equal. */
  keys: string[];
  /** The fields that tell one item from another; null if the items are no objects. */
  fields: string[] | null;
}

function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  try {
    return typeof value === "object" ? JSON.stringify(value) : String(value);
  } catch {
    return "…";
  }
}

export function keyOfOwn(item: unknown, fields: string[] | null): string {
  if (!fields || !hasFields(item)) return textOf(item);
  let key = textOf(item[fields[0]]);
  for (let i = 1; i < fields.length; i++) key += ` ${textOf(item[fields[i]])}`;
  return key;
}

const contentOf = (keys: string[]): string => keys.toSorted().join("\n");

export const holdsOwnDeck = (list: unknown[], { keys, fields }: OwnDeck): boolean =>
  contentOf(list.map((item) => keyOfOwn(item, fields))) === contentOf(keys);

/** The value that more than half have, if there is one. */
const majority = (values: string[]): string | undefined =>
  values.find((value) => 2 * values.filter((other) => other === value).length > values.length);

/** Not an id drawn at random, which differs from deal to deal, nor a number given by place, which never moves. */
function identifyingFields(deals: unknown[][]): string[] {
  const items = deals.flat().filter(hasFields);
  const names = new Set(items.flatMap((item) => Object.keys(item)));
  return [...names].filter((name) => {
    const columns = deals.map((deal) => deal.map((item) => textOf((item as Fields | undefined)?.[name])));
    return majority(columns.map(contentOf)) !== undefined && new Set(columns.map(String)).size > 1;
  });
}

/**
 * The items that most of the deals hold; null if they agree on none. `unshuffled` lists candidates for the original
 * order, of which the first that holds those items is taken.
 */
export function ownDeckOf(deals: unknown[][], unshuffled: unknown[][]): OwnDeck | null {
  if (deals.length < 2 || deals[0].length < 2) return null;
  const fields = deals[0].some(hasFields) ? identifyingFields(deals) : null;
  if (fields?.length === 0) return null;
  const keysOf = (deal: unknown[]): string[] => deal.map((item) => keyOfOwn(item, fields));
  const content = majority(deals.map((deal) => contentOf(keysOf(deal))));
  const ascending = deals
    .filter((deal) => deal.every((item) => typeof item === "number"))
    .map((deal) => deal.toSorted((a, b) => a - b));
  const keys = [...ascending, ...unshuffled, ...deals].map(keysOf).find((deal) => contentOf(deal) === content);
  return keys ? { keys, fields } : null;
}
