/** Looks right, passes ordinary tests, and is biased: each step picks its partner from the whole deck. */
export function shuffle<T>(deck: T[]): T[] {
  for (let i = 0; i < deck.length; i++) {
    const j = Math.floor(Math.random() * deck.length);
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}
