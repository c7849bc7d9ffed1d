const SUITS: string[] = ["C", "D", "H", "S"];
const RANKS: string[] = ["A", "2", "3", "4", "5", "6", "7", "8", "9", "10", "J", "Q", "K"];

/** A new array of the 52 cards in order, "AC", "2C", ... "KS": clubs, diamonds, hearts, spades, ace low. */
export function standardDeck(): string[] {
  return SUITS.flatMap((suit) => RANKS.map((rank) => rank + suit));
}
