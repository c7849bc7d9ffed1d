import { checkCount } from "./check-count.js";

/** Bounds the memory that empty hands can take. */
const MOST_HANDS = 2 ** 24;

/** Deals from the top, one card to each hand in turn. It neither shuffles nor changes `deck`. */
export function deal<T>(deck: ArrayLike<T>, hands: number, cardsEach: number): T[][] {
  if (typeof deck !== "object" || !Number.isInteger(deck?.length)) {
    throw new TypeError("The deck must be an array or typed array, such as shuffle(standardDeck()).");
  }
  checkCount("The number of hands", hands, MOST_HANDS);
  checkCount("The number of cards in a hand", cardsEach, 2 ** 32 - 1);
  if (hands * cardsEach > deck.length) {
    throw new RangeError(
      `Dealing ${cardsEach} each to ${hands} takes ${hands * cardsEach} cards, and the deck has ${deck.length}. Deal fewer.`,
    );
  }
  return Array.from({ length: hands }, (_, hand) =>
    Array.from({ length: cardsEach }, (_, round) => deck[round * hands + hand]),
  );
}
