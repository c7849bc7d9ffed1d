import { cardFromPair } from "../items/cards.js";

/** A bracketed list or record as JSON or any language prints it. Every scalar is kept as text. */
export interface Group {
  opener: string;
  values: Value[];
  /** Parallel to the values; null in a list. */
  keys: string[] | null;
  hasGroups: boolean;
  line: number;
}

export type Value = string | Group;

export function isGroup(value: Value): value is Group {
  return typeof value !== "string";
}

export function isFlat(value: Value): value is Group & { values: string[] } {
  return isGroup(value) && !value.hasGroups;
}

export function isFlatList(value: Value): value is Group & { values: string[] } {
  return isFlat(value) && value.keys === null;
}

/** The card that ('A', 'S') or {"rank": "A", "suit": "spades"} stands for. */
export function cardOfGroup(value: Value): string | undefined {
  if (!isGroup(value) || value.values.length > 8) return undefined;
  const { keys, values } = value;
  const field = (name: RegExp): Value | undefined => values[keys?.findIndex((key) => name.test(key)) ?? -1];
  const pair = values.length === 2 ? values : [field(/^(rank|value|face)$/i), field(/^suit$/i)];
  return typeof pair[0] === "string" && typeof pair[1] === "string" ? cardFromPair(pair[0], pair[1]) : undefined;
}
