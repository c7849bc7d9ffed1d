// How findings name items, rows and places.
import { counted, grouped, shortened, significant } from "../../text/words.js";
import type { Shape } from "./shape.js";

export interface Names {
  noun: "card" | "item";
  /** By its index in the original order. */
  item(index: number): string;
  /** Just the name or number, for a list. */
  short(index: number): string;
  /** Where some items are equal: for each, the index of its first copy. */
  firstCopies?: readonly number[];
}

export const CARD_NAMES: Names = {
  noun: "card",
  item: (index) => `card ${index + 1}`,
  short: (index) => `${index + 1}`,
};

const LONGEST_NAME = 60;

export function namesOf(items: readonly string[]): Names {
  const short = (index: number): string => shortened(items[index], LONGEST_NAME);
  const item = (index: number): string => (/^-?[\d.]+$/.test(items[index]) ? `item ${short(index)}` : short(index));
  const firsts = new Map<string, number>();
  for (let index = items.length - 1; index >= 0; index--) firsts.set(items[index], index);
  if (firsts.size === items.length) return { noun: "item", item, short };
  return { noun: "item", item, short, firstCopies: items.map((name) => firsts.get(name) as number) };
}

/** "shuffle", or "draw" where only some of the items come out. */
export const rowNoun = ({ size, width }: Shape): string => (width < size ? "draw" : "shuffle");

/** "in 12 of 100 shuffles, where about 5 would be fair" */
export function howOften(count: number, samples: number, chance: number, noun: string): string {
  const expected = samples * chance;
  const fair = expected < 0.01 ? "not even one is to be expected" : `about ${significant(expected, 3)} would be fair`;
  return `in ${grouped(count)} of ${counted(samples, noun)}, where ${fair}`;
}

export function placeName(place: number, { size, width }: Shape): string {
  if (width < size) return `in place ${place + 1} of the draw`;
  if (place === 0) return "on top";
  return place === size - 1 ? "at the bottom" : `at position ${place + 1}`;
}

/** Opens a finding. It also spares a user's own name from being capitalised. */
export const ofDeck = ({ size }: Shape, names: Names): string => `Of ${counted(size, names.noun)},`;
