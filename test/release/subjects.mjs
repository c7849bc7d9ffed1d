// Functions for the pinned audits.
export const loses = (deck) => deck.slice(1);

export function fair(deck) {
  for (let i = deck.length - 1; i > 0; i--) {
    const j = Math.floor(Math.random() * (i + 1));
    [deck[i], deck[j]] = [deck[j], deck[i]];
  }
  return deck;
}

/** May draw for ever, so its exact analysis ends in bounds. */
export function retries(deck) {
  const drawn = new Set();
  while (drawn.size < deck.length) drawn.add(deck[Math.floor(Math.random() * deck.length)]);
  return [...drawn];
}
