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

const LETTERS = 26;
/** A longer deck of letters has copies. */
export const MOST_LETTERS: number = 20_000;
/** Past the alphabet come Chinese characters, which have no case and take one place each in a string. */
const letter = (index: number): string =>
  String.fromCharCode(index < LETTERS ? 0x61 + index : 0x4e00 + (index % MOST_LETTERS));

function card(index: number): object {
  const name = `card-${index}`;
  return { id: name, name, rank: name, suit: name, value: name, title: name, text: name, label: name };
}

/** A card is known by any field that it keeps, also when it has been copied or put inside something else. */
function nameOfCard(item: unknown, depth: number = 2): string | null {
  if (typeof item === "string") return /^card-\d+$/i.test(item) ? item.toLowerCase() : null;
  if (depth === 0 || typeof item !== "object" || item === null || Array.isArray(item)) return null;
  for (const key in item) {
    const name = nameOfCard((item as Record<string, unknown>)[key], depth - 1);
    if (name) return name;
  }
  return null;
}

export const DECKS = {
  indices: { label: "the numbers from 0", itemAt: (index) => index },
  "from-one": { label: "the numbers from 1", itemAt: (index) => index + 1 },
  letters: {
    label: "letters",
    itemAt: letter,
    keyOf: (item) => (typeof item === "string" ? item.toLowerCase() : null),
  },
  cards: {
    label: "objects with fields such as id, name, rank and suit",
    itemAt: card,
    keyOf: (item) => nameOfCard(item),
  },
  names: { label: "strings", itemAt: (index) => `card-${index}`, keyOf: (item) => nameOfCard(item) },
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
