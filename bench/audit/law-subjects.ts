// Plain ways to draw under each law, fair and faulty. They share no code with the audit or the library.
import type { Random } from "fairshuffle";

export type DrawRow = (random: Random) => number[];

const range = (length: number): number[] => [...Array(length).keys()];

/** Walks the items left, in order. `ticketBelow` is given their weight; a ticket past the end goes to the last. */
const byTickets =
  (weights: number[], count: number, ticketBelow: (total: number, random: Random) => number): DrawRow =>
  (random) => {
    const left = range(weights.length);
    return range(count).map(() => {
      const total = left.reduce((sum, item) => sum + weights[item], 0);
      if (total === 0) return left.splice(random.below(left.length), 1)[0];
      let ticket = ticketBelow(total, random);
      const at = left.findIndex((item) => {
        ticket -= weights[item];
        return ticket < 0;
      });
      return left.splice(at, 1)[0];
    });
  };

const weighted = (weights: number[], count: number = weights.length): DrawRow =>
  byTickets(weights, count, (total, random) => total * random());

const byKeys =
  (weights: number[], keyOf: (draw: number, weight: number) => number): DrawRow =>
  (random) => {
    const keys = weights.map((weight) => keyOf(random(), weight));
    return range(weights.length).sort((a, b) => keys[a] - keys[b]);
  };

function swapped(size: number, partnerOf: (place: number) => number): number[] {
  const row = range(size);
  for (let place = size - 1; place > 0; place--) {
    const partner = partnerOf(place);
    [row[place], row[partner]] = [row[partner], row[place]];
  }
  return row;
}

const untilDeranged =
  (draw: DrawRow): DrawRow =>
  (random) => {
    for (;;) {
      const row = draw(random);
      if (row.every((item, place) => item !== place)) return row;
    }
  };

export const FAIR = {
  weighted,
  derangement: (size: number): DrawRow => untilDeranged((random) => swapped(size, (place) => random.below(place + 1))),
  replacement:
    (size: number, width: number, weights?: number[]): DrawRow =>
    (random) =>
      range(width).map(() => (weights ? weighted(weights, 1)(random)[0] : random.below(size))),
};

export const FAULTY = {
  productKeys: (weights: number[]): DrawRow => byKeys(weights, (draw, weight) => -draw * weight),
  quotientKeys: (weights: number[]): DrawRow => byKeys(weights, (draw, weight) => draw / weight),
  ticketTooMany: (weights: number[]): DrawRow =>
    byTickets(weights, weights.length, (total, random) => random.below(total + 1) - 0.5),
  totalNotLowered: (weights: number[]): DrawRow =>
    byTickets(weights, weights.length, (_, random) => random() * weights.reduce((a, b) => a + b)),
  oneRing:
    (size: number): DrawRow =>
    (random) =>
      swapped(size, (place) => random.below(place)),
  /** Each draws in turn from the others left; the last may be stuck with their own, and then all start again. */
  hat: (size: number): DrawRow =>
    untilDeranged((random) => {
      const hat = range(size);
      return range(size).map((giver) => {
        const others = hat.filter((name) => name !== giver);
        return others.length === 0 ? giver : hat.splice(hat.indexOf(others[random.below(others.length)]), 1)[0];
      });
    }),
};
