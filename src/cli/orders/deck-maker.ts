import type { Algorithm } from "../../algorithms/algorithm.js";
import { requireAlgorithm } from "../../algorithms/catalogue.js";
import { createRandom, deal, type Random, shuffle, standardDeck } from "../../index.js";
import { InputError } from "../../input-error.js";

export const MOST_CARDS: number = 10_000_000;
/** Strike-out takes quadratic time. */
const MOST_CARDS_BY_ALGORITHM = 100_000;

type Card = string | number;

export interface DeckMakerOptions {
  seed?: string;
  algorithm?: string;
  hands?: number;
  cards?: number;
  json?: boolean;
}

/** Shuffles fresh decks from one stream of randomness, and writes them out as the flags ask. */
export class DeckMaker {
  private readonly random: Random | undefined;
  private readonly algorithm: Algorithm | undefined;

  constructor(private readonly options: DeckMakerOptions) {
    this.random = options.seed === undefined ? undefined : createRandom(options.seed);
    this.algorithm = options.algorithm === undefined ? undefined : requireAlgorithm(options.algorithm);
  }

  /** The cards 1..size, or the standard deck. Throws if they cannot be dealt as asked. */
  newDeck(size: number | undefined): Card[] {
    if (this.algorithm && (size ?? 0) > MOST_CARDS_BY_ALGORITHM) {
      throw new InputError("--algorithm takes at most 100,000 cards. Leave it out to shuffle more.");
    }
    const deck = size === undefined ? standardDeck() : Array.from({ length: size }, (_, i) => i + 1);
    const needed = (this.options.hands ?? 1) * (this.options.cards ?? 1);
    if (needed <= deck.length) return deck;
    throw new InputError(
      `That deal takes ${needed} cards, and the deck has ${deck.length}. Deal fewer, or use a larger deck.`,
    );
  }

  /** One shuffle of a copy of `deck`, with no line break at its end. */
  shuffled(deck: readonly Card[]): string {
    const { hands, cards, json } = this.options;
    const order = this.algorithm
      ? this.algorithm.shuffle([...deck], this.random)
      : shuffle([...deck], this.random && { random: this.random });
    if (hands === undefined) return json ? JSON.stringify(order.slice(0, cards)) : order.slice(0, cards).join(" ");
    const dealt = deal(order, hands, cards ?? Math.floor(order.length / hands));
    return json ? JSON.stringify(dealt) : dealt.map((hand) => hand.join(" ")).join("\n");
  }
}
