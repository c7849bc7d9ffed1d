import { InputError } from "../../input-error.js";
import { standardDeck } from "../../permutations/standard-deck.js";

export const MOST_RANKED: number = 1_000_000;

const CARD_PLACES = new Map(standardDeck().map((card, place) => [card, place]));

const isNumeric = (item: string): boolean => /^[+-]?[\d.]+$/.test(item);

const shorten = (item: string): string => (item.length > 40 ? `${item.slice(0, 40)}...` : item);

function fromNumbers(items: string[]): number[] {
  const n = items.length;
  const first = items.some((item) => Number(item) === 0) ? 0 : 1;
  return items.map((item) => {
    if (/^\d+$/.test(item) && Number(item) - first < n) return Number(item) - first;
    throw new InputError(
      n === 1
        ? `"${shorten(item)}" is a single item. Put spaces or commas between the items, as in 3 1 2.`
        : `"${shorten(item)}" does not belong in an order of ${n} numbers, which holds each of ${first} to ${n - 1 + first} once.`,
    );
  });
}

function placesWhenSorted(items: string[], compare: (a: string, b: string) => number): number[] {
  const places = new Map(items.toSorted(compare).map((item, place) => [item, place]));
  return items.map((item) => places.get(item) as number);
}

function placesOf(items: string[]): number[] {
  if (items.some(isNumeric)) return fromNumbers(items);
  const cards = items.map((item) => item.toUpperCase());
  if (cards.every((card) => CARD_PLACES.has(card))) {
    return placesWhenSorted(cards, (a, b) => Number(CARD_PLACES.get(a)) - Number(CARD_PLACES.get(b)));
  }
  // Among mostly cards, a stray word is a typo, and sorting them all as words would give a wrong rank.
  const strays = items.filter((item) => !CARD_PLACES.has(item.toUpperCase()));
  if (strays.length < items.length / 2) {
    throw new InputError(`"${shorten(strays[0])}" is not a card. Write cards as AC, 2D, 10H or KS.`);
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  return placesWhenSorted(items, (a, b) => compare(a, b) || (a < b ? -1 : 1));
}

/** Reads numbers from 0 or from 1, cards or words, parted by spaces or commas, as a permutation of 0..n-1. */
export function parseOrder(text: string): number[] {
  const items = text.match(/[^\s,[\]"]+/g) ?? [];
  if (items.length === 0) throw new InputError("The order is empty. Give its items, as in 3 1 2.");
  if (items.length > MOST_RANKED) throw new InputError("An order can have at most 1,000,000 items.");
  const places = placesOf(items);
  const seen = new Uint8Array(places.length);
  places.forEach((place, i) => {
    if (seen[place]++) throw new InputError(`"${shorten(items[i])}" comes twice. An order holds each item once.`);
  });
  return places;
}
