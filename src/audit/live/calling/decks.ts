export interface DeckKind {
  /** Completes "a deck of". */
  label: string;
  itemAt(index: number): unknown;
  /** What identifies an item that comes back. */
  keyOf?(item: unknown): unknown;
}

const FALSY: unknown[] = [0, "", false];
const NULLISH: unknown[] = [null, undefined, Number.NaN];

const word = (index: number): string => (index + 10).toString(36).toUpperCase();

export const DECKS = {
  indices: { label: "the numbers from 0", itemAt: (index) => index },
  numbers: {
    label: "numbers that are not indices",
    itemAt: (index) => (index % 3 === 2 ? -index - 0.5 : 100 + 7 * index),
  },
  strings: { label: "strings", itemAt: (index) => `card-${word(index)}` },
  objects: {
    label: "objects",
    itemAt: (index) => ({ id: index + 1 }),
    // By id, since a function may copy the objects before it shuffles them.
    keyOf: (item) => (typeof item === "object" && item !== null && "id" in item ? item.id : Number.NaN),
  },
  falsy: { label: "falsy values", itemAt: (index) => (index < FALSY.length ? FALSY[index] : index) },
  equal: { label: "equal values", itemAt: (index) => word(Math.floor((index + 1) / 2)) },
  nullish: {
    label: "null, undefined and NaN",
    itemAt: (index) => (index < NULLISH.length ? NULLISH[index] : index),
  },
} satisfies Record<string, DeckKind>;

export type DeckId = keyof typeof DECKS;

export const deckOf = (id: DeckId, size: number): unknown[] =>
  Array.from({ length: size }, (_, index) => DECKS[id].itemAt(index));
