import { InputError } from "../../input-error.js";
import { standardDeck } from "../../permutations/standard-deck.js";

export const MOST_RANKED: number = 1_000_000;

const CARD_PLACES: Map<string, number> = new Map(
  standardDeck().map((card: string, place: number): [string, number] => [card, place]),
);

const isNumeric = (item: string): boolean => /^[+-]?[\d.]+$/.test(item);

const shorten = (item: string): string => (item.length > 40 ? `${item.slice(0, 40)}...` : item);

function fromNumbers(items: string[]): number[] {
  const n: number = items.length;
  const first: number = items.some((item: string): boolean => Number(item) === 0) ? 0 : 1;
  return items.map((item: string): number => {
    if (/^\d+$/.test(item) && Number(item) - first < n) return Number(item) - first;
    throw new InputError(
      n === 1
        ? `"${shorten(item)}" is a single item. Put spaces or commas between the items, as in 3 1 2.`
        : `"${shorten(item)}" does not belong in an order of ${n} numbers, which holds each of ${first} to ${n - 1 + first} once.`,
    );
  });
}

function placesWhenSorted(items: string[], compare: (a: string, b: string) => number): number[] {
  const places: Map<string, number> = new Map(
    items.toSorted(compare).map((item: string, place: number): [string, number] => [item, place]),
  );
  return items.map((item: string): number => places.get(item) as number);
}

function placesOf(items: string[]): number[] {
  if (items.some(isNumeric)) return fromNumbers(items);
  const cards: string[] = items.map((item: string): string => item.toUpperCase());
  if (cards.every((card: string): boolean => CARD_PLACES.has(card))) {
    return placesWhenSorted(
      cards,
      (a: string, b: string): number => Number(CARD_PLACES.get(a)) - Number(CARD_PLACES.get(b)),
    );
  }
  // Among mostly cards, a stray word is a typo, and sorting them all as words would give a wrong rank.
  const strays: string[] = items.filter((item: string): boolean => !CARD_PLACES.has(item.toUpperCase()));
  if (strays.length < items.length / 2) {
    throw new InputError(`"${shorten(strays[0])}" is not a card. Write cards as AC, 2D, 10H or KS.`);
  }
  const { compare }: Intl.Collator = new Intl.Collator("en", { numeric: true });
  return placesWhenSorted(items, (a: string, b: string): number => compare(a, b) || (a < b ? -1 : 1));
}

/** Reads numbers from 0 or from 1, cards or words, parted by spaces or commas, as a permutation of 0..n-1. */
export function parseOrder(text: string): number[] {
  const items: string[] = text.match(/[^\s,[\]"]+/g) ?? [];
  if (items.length === 0) throw new InputError("The order is empty. Give its items, as in 3 1 2.");
  if (items.length > MOST_RANKED) throw new InputError("An order can have at most 1,000,000 items.");
  const places: number[] = placesOf(items);
  const seen: Uint8Array = new Uint8Array(places.length);
  places.forEach((place: number, i: number): void => {
    if (seen[place]++) throw new InputError(`"${shorten(items[i])}" comes twice. An order holds each item once.`);
  });
  return places;
}
