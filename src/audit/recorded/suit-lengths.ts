// Cards that were mixed poorly by hand come out in flatter or wilder hands than they should, which no test of single
// cards and places sees. A deal's score is its number of pairs of cards that share both a hand and a suit.
import { RANKS_IN_SUIT } from "../../logs/items/cards.js";
import { readToken } from "../../logs/items/token.js";
import { countLawOf } from "../../stats/count-law.js";
import { logChoose } from "../../stats/log-gamma.js";
import { sumTwoSided } from "../../stats/sum-tail.js";
import { percent } from "../../text/words.js";
import type { Evidence } from "../checks/judge.js";

/** The exact law takes too long to work out for more cards, or with more hands. */
const MOST_CARDS = 56;
const MOST_HANDS = 10;

const pairsIn = (lengths: number[]): number =>
  lengths.reduce((pairs, length) => pairs + (length * (length - 1)) / 2, 0);

/** Every way to take `count` cards from suits of these sizes, by how many come from each. */
function shapesOf(count: number, [first, ...rest]: number[]): number[][] {
  if (rest.length === 0) return count <= first ? [[count]] : [];
  return Array.from({ length: Math.min(count, first) + 1 }, (_, taken) =>
    shapesOf(count - taken, rest).map((shape) => [taken, ...shape]),
  ).flat();
}

function chanceOfShape(shape: number[], suits: number[]): number {
  const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count);
  return Math.exp(
    total(shape.map((taken, suit) => logChoose(suits[suit], taken))) - logChoose(total(suits), total(shape)),
  );
}

/** The chance of each score when hands of these sizes are dealt in turn. Which suit has how many cards left is all one. */
export function scoreChances(hands: number[], suits: number[], known: Map<string, number[]> = new Map()): number[] {
  if (hands.length === 0) return [1];
  const key = `${hands.length} ${suits.toSorted()}`;
  const chances = known.get(key) ?? [];
  for (const shape of known.has(key) ? [] : shapesOf(hands[0], suits)) {
    const [chance, pairs] = [chanceOfShape(shape, suits), pairsIn(shape)];
    const later = scoreChances(
      hands.slice(1),
      suits.map((count, suit) => count - shape[suit]),
      known,
    );
    while (chances.length < pairs + later.length) chances.push(0);
    for (let score = 0; score < later.length; score++) chances[pairs + score] += chance * later[score];
  }
  known.set(key, chances);
  return chances;
}

export class SuitLengths {
  private readonly suits: number[];
  /** A suit is long from here on: 6 cards in a hand of 13. */
  private readonly long: number;
  private deals: number = 0;
  private score: number = 0;
  private longHands: number = 0;

  private constructor(
    private readonly suitOf: number[],
    private readonly hands: number[],
  ) {
    this.suits = Array.from(
      { length: Math.max(...suitOf) + 1 },
      (_, suit) => suitOf.filter((own) => own === suit).length,
    );
    this.long = Math.max(2, Math.ceil(0.45 * hands[0]));
  }

  /** Null unless the items are cards of several suits. */
  static of(items: string[], hands: number[]): SuitLengths | null {
    const cards = items.length <= MOST_CARDS && hands.length <= MOST_HANDS ? items.map(readToken) : [];
    const suitOf = cards.map(({ value }) => Math.floor(value / RANKS_IN_SUIT));
    return cards.every(({ kind }) => kind === "card") && new Set(suitOf).size > 1 && hands[0] > 1
      ? new SuitLengths(suitOf, hands)
      : null;
  }

  add(rows: Int32Array, count: number): void {
    for (let at = 0, deal = 0; deal < count; deal++) {
      for (const size of this.hands) {
        const lengths = this.suits.map(() => 0);
        for (const end = at + size; at < end; at++) lengths[this.suitOf[rows[at]]]++;
        this.score += pairsIn(lengths);
        if (size === this.hands[0] && Math.max(...lengths) >= this.long) this.longHands++;
      }
    }
    this.deals += count;
  }

  evidence(): Evidence {
    const { hands, suits, deals, score, long } = this;
    const law = countLawOf(scoreChances(hands, suits));
    const finding = (): string => {
      const fair = shapesOf(hands[0], suits).reduce(
        (sum, shape) => sum + (Math.max(...shape) >= long ? chanceOfShape(shape, suits) : 0),
        0,
      );
      const seen = this.longHands / (deals * hands.filter((size) => size === hands[0]).length);
      return `The hands are too ${score < deals * law.mean ? "flat" : "wild"} in their suit lengths: ${percent(seen)} have a suit of ${long} or more cards, where ${percent(fair)} would be fair.`;
    };
    return {
      id: "suit-lengths",
      size: this.suitOf.length,
      probe: null,
      statistic: score / deals,
      pValue: sumTwoSided(law, deals, score),
      finding,
    };
  }
}
