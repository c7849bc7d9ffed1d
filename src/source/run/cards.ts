// The items that lifted code is given, and how to tell them again in whatever it makes of them.
import { identityOf } from "./stand-in.js";

/** An own, enumerable text key, so that a copy by spreading or through JSON still has it. */
export const MARK = "__card";
export const NO_CARD = -1;
export const SEVERAL_CARDS = -2;

/** Ideographs have no case, are no separators, and take one code unit each. */
const FIRST_LETTER = 0x4e00;
export const MOST_LETTERS = 20_000;

export const letterOf = (card: number): string => String.fromCharCode(FIRST_LETTER + card);

export function cardsInText(text: string): number[] {
  const cards: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const card = text.charCodeAt(at) - FIRST_LETTER;
    if (card >= 0 && card < MOST_LETTERS) cards.push(card);
  }
  return cards;
}

function only(cards: number[]): number {
  const found = cards.filter((card) => card !== NO_CARD);
  return found.length === 0 ? NO_CARD : found.every((card) => card === found[0]) ? found[0] : SEVERAL_CARDS;
}

/** The card that a value is, is a part of, or wraps. */
export function cardIn(value: unknown, depth = 0): number {
  if (typeof value === "string") return only(cardsInText(value));
  if (typeof value === "function") return identityOf(value)?.card ?? NO_CARD;
  if (typeof value !== "object" || value === null) return NO_CARD;
  const card = (value as Record<string, unknown>)[MARK];
  if (typeof card === "number") return card;
  return depth > 2 ? NO_CARD : only(Object.values(value).map((part) => cardIn(part, depth + 1)));
}
