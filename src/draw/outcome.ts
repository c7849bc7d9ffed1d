// An event's outcome. Every spelling that gave another seed would be another draw for the organiser to choose from.
import { InputError } from "../input-error.js";
import { show } from "../text/show.js";
import { counted, grouped } from "../text/words.js";
import type { Entrant } from "./format.js";
import { LONGEST_TEXT } from "./limits.js";
import { tidy } from "./names.js";
import type { DrawWarning } from "./warning.js";

/** ASCII alone, so that no letter has a twin that looks the same, and no version of Unicode matters. */
export const isCanonical = (outcome: string): boolean =>
  outcome.split(" ").every((part) => /^(?:0|[1-9]\d*|[a-z]+)$/.test(part));

export function canonicalOutcome(text: string): string {
  if (typeof text !== "string" || text.length > LONGEST_TEXT) {
    throw new InputError(`Give the outcome as text of up to ${grouped(LONGEST_TEXT)} characters, not ${show(text)}.`);
  }
  const plain = tidy(text).normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const odd = /[^ -~\p{P}]/u.exec(plain);
  if (odd) throw new InputError(`The outcome holds ${show(odd[0])}. Write it with the digits 0-9 and the letters A-Z.`);
  const parts = plain.match(/\d+|[a-z]+/g);
  if (!parts) throw new InputError(`The outcome ${show(text)} holds no number or word.`);
  return parts.map((part) => part.replace(/^0+(?=\d)/, "")).join(" ");
}

/** In a long run of digits, such as dice written without spaces, each digit counts as a number. */
const LONGEST_NUMBER = 6;

/**
 * A guess, as if each number were drawn evenly up to the largest, and each word from those that appear. Numbers that
 * come in rising order were sorted, which took away the chance in their order.
 */
function bitsIn(outcome: string): number {
  const words = outcome.match(/[a-z]+/g) ?? [];
  const numbers = (outcome.match(/\d+/g) ?? [])
    .flatMap((digits) => (digits.length > LONGEST_NUMBER ? [...digits] : digits))
    .map(Number);
  const values = Math.max(0, ...numbers) + (numbers.includes(0) ? 1 : 0);
  const isSorted = numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
  const ofNumbers = numbers.reduce((bits, _, at) => bits + Math.log2(isSorted ? (values - at) / (at + 1) : values), 0);
  return ofNumbers + words.length * Math.log2(Math.max(2, new Set(words).size));
}

/**
 * An entrant with chance p is first in about pM of M outcomes. Among T lists, the best for them adds sqrt(2 pM ln T)
 * more. With pM = 2^14, even T = 2^50 adds under 7%.
 */
const SPARE_BITS = 14;

export function littleChance(outcome: string, entrants: readonly Entrant[]): DrawWarning | undefined {
  const total = entrants.reduce((sum, { tickets }) => sum + tickets, 0);
  const fewest = entrants.reduce((least, { tickets }) => Math.min(least, tickets), total);
  const [held, needed] = [Math.round(bitsIn(outcome)), Math.round(Math.log2(total / fewest)) + SPARE_BITS];
  if (held >= needed) return undefined;
  return {
    id: "little-chance",
    message:
      `The outcome holds too little chance: about ${counted(held, "bit")}, where this list needs ${needed}, or ` +
      `${Math.ceil(needed / Math.log2(6))} rolls of a die. With so few possible outcomes, a list could have been ` +
      "arranged beforehand to favour someone.",
  };
}
