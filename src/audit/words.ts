// How findings name things and write numbers.
import type { Shape } from "./shape.js";

export interface Names {
  noun: "card" | "item";
  /** By its index in the original order. */
  item(index: number): string;
  /** Just the name or number, for a list. */
  short(index: number): string;
}

export const CARD_NAMES: Names = {
  noun: "card",
  item: (index) => `card ${index + 1}`,
  short: (index) => `${index + 1}`,
};

const LONGEST_NAME = 60;

export const shortened = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1).toWellFormed()}…` : text;

export function namesOf(items: readonly string[]): Names {
  const short = (index: number): string => shortened(items[index], LONGEST_NAME);
  const item = (index: number): string => (/^-?[\d.]+$/.test(items[index]) ? `item ${short(index)}` : short(index));
  return { noun: "item", item, short };
}

export const grouped = (count: number): string => Math.round(count).toLocaleString("en-US");

export const counted = (count: number, noun: string): string => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** "shuffle", or "draw" where only some of the items come out. */
export const rowNoun = ({ size, width }: Shape): string => (width < size ? "draw" : "shuffle");

export const significant = (value: number, digits: number): string =>
  value.toLocaleString("en-US", { maximumSignificantDigits: digits });

export const percent = (share: number): string => `${significant(100 * share, share < 0.1 ? 2 : 3)}%`;

/** Enough decimals to show how `value` differs from `reference`. */
export function beside(value: number, reference: number): string {
  const gap = Math.abs(value - reference);
  const decimals = gap === 0 ? 2 : Math.min(12, Math.max(gap >= 10 ? 0 : 2, 1 - Math.floor(Math.log10(gap))));
  return value.toLocaleString("en-US", { maximumFractionDigits: decimals });
}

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

/** "a, b and c", cut short past `most`. */
export function listed(parts: readonly string[], most: number): string {
  if (parts.length > most) return `${parts.slice(0, most).join(", ")} and ${grouped(parts.length - most)} more`;
  return parts.length < 2 ? parts.join("") : `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;
}

/** Opens a finding. It also spares a user's own name from being capitalised. */
export const ofDeck = ({ size }: Shape, names: Names): string => `Of ${counted(size, names.noun)},`;
