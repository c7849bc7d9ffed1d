// Shuffles for the audit's benchmarks and tests: each kind of fault in several spellings, and faults of no known kind.
import type { DiagnosisId } from "fairshuffle/audit";

export type Draw = () => number;
export type Shuffle = (deck: number[], random: Draw) => number[];

const below = (bound: number, random: Draw): number => Math.floor(random() * bound);

function swap(deck: number[], i: number, j: number): void {
  [deck[i], deck[j]] = [deck[j], deck[i]];
}

type Index = (choices: number, random: Draw, size: number) => number;

export const downward =
  (index: Index, last = 1): Shuffle =>
  (deck, random) => {
    for (let i = deck.length - 1; i >= last; i--) swap(deck, i, index(i + 1, random, deck.length));
    return deck;
  };

export const upward =
  (index: Index): Shuffle =>
  (deck, random) => {
    for (let i = 0; i < deck.length - 1; i++) swap(deck, i, i + index(deck.length - i, random, deck.length));
    return deck;
  };

export const insideOut =
  (index: Index): Shuffle =>
  (deck, random) => {
    for (let i = 1; i < deck.length; i++) swap(deck, i, index(i + 1, random, deck.length));
    return deck;
  };

export const fromPile =
  (index: Index): Shuffle =>
  (deck, random) =>
    [...deck].map(() => deck.splice(index(deck.length, random, deck.length), 1)[0]);

export const rounded: Index = (choices: number, random: Draw): number => Math.round(random() * (choices - 1));
export const modulo =
  (modulus: number): Index =>
  (choices, random) =>
    below(modulus, random) % choices;
export const wholeDeck: Index = (_: number, random: Draw, size: number): number => below(size, random);

export const fair: Shuffle = downward(below);

export const naiveSwap: Shuffle = (deck: number[], random: Draw): number[] => {
  for (let i = 0; i < deck.length; i++) swap(deck, i, below(deck.length, random));
  return deck;
};

export const roundedIndex: Shuffle = downward(rounded);
export const byteModulo: Shuffle = downward(modulo(256));

const repeated =
  (times: number, once: Shuffle): Shuffle =>
  (deck, random) =>
    Array.from({ length: times }).reduce((order: number[]) => once(order, random), deck);

const then =
  (first: Shuffle, second: Shuffle): Shuffle =>
  (deck, random) =>
    second(first(deck, random), random);

const reverse: Shuffle = (deck: number[]): number[] => deck.reverse();

export const riffles = (times: number): Shuffle =>
  repeated(times, (deck, random) => {
    const fromTop = deck.map(() => random() < 0.5);
    let [top, bottom] = [0, fromTop.filter(Boolean).length];
    return fromTop.map((isTop) => deck[isTop ? top++ : bottom++]);
  });

const swapAny: Shuffle = (deck: number[], random: Draw): number[] => {
  swap(deck, below(deck.length, random), below(deck.length, random));
  return deck;
};

const swapDistinct: Shuffle = (deck: number[], random: Draw): number[] => {
  const i = below(deck.length, random);
  swap(deck, i, (i + 1 + below(deck.length - 1, random)) % deck.length);
  return deck;
};

const cut: Shuffle = (deck: number[], random: Draw): number[] => [...deck.splice(below(deck.length, random)), ...deck];

const byKey =
  (keyOf: (item: number, random: Draw) => number): Shuffle =>
  (deck, random) => {
    const keys = deck.map((item) => keyOf(item, random));
    return [...deck.keys()].sort((a, b) => keys[a] - keys[b]).map((i) => deck[i]);
  };

const keysOf = (kinds: number): Shuffle => byKey((_, random) => below(kinds, random));

const sortedBy =
  (answer: (random: Draw) => number): Shuffle =>
  (deck, random) =>
    deck.sort(() => answer(random));

const coinMergeSort: Shuffle = (deck: number[], random: Draw): number[] => {
  if (deck.length < 2) return deck;
  const left = coinMergeSort(deck.splice(0, deck.length >> 1), random);
  const right = coinMergeSort(deck, random);
  const merged: number[] = [];
  while (left.length > 0 && right.length > 0) merged.push((random() < 0.5 ? left : right).shift() as number);
  return [...merged, ...left, ...right];
};

const only =
  (from: number, to: number, shuffle: Shuffle): Shuffle =>
  (deck, random) => [...deck.slice(0, from), ...shuffle(deck.slice(from, to), random), ...deck.slice(to)];

const sometimes =
  (chance: number, rarely: Shuffle, usually: Shuffle): Shuffle =>
  (deck, random) =>
    (random() < chance ? rarely : usually)(deck, random);

const overhand: Shuffle = (deck: number[], random: Draw): number[] => {
  const pile: number[] = [];
  while (deck.length > 0) pile.unshift(...deck.splice(0, 1 + below(8, random)));
  return pile;
};

const moveToTop: Shuffle = (deck: number[], random: Draw): number[] => [
  ...deck.splice(below(deck.length, random), 1),
  ...deck,
];

const swapNeighbours: Shuffle = (deck: number[], random: Draw): number[] => {
  const i = below(deck.length - 1, random);
  swap(deck, i, i + 1);
  return deck;
};

const constant =
  (value: number): Draw =>
  () =>
    value;

const areCoprime = (a: number, b: number): boolean => (b === 0 ? a === 1 : areCoprime(b, a % b));

/** Walks round a ring at least as long as the deck, and passes over the numbers beyond it. */
export const byStride =
  (ring: number): Shuffle =>
  (deck, random) => {
    const strides = [...Array(ring).keys()].filter((stride) => areCoprime(stride, ring));
    const [start, stride] = [below(ring, random), strides[below(strides.length, random)]];
    return Array.from({ length: ring }, (_, i) => deck[(start + i * stride) % ring]).filter(
      (item) => item !== undefined,
    );
  };

export const throughBuffer =
  (length: number): Shuffle =>
  (deck, random) => {
    const held = deck.slice(0, length);
    const passed = deck.slice(length).map((item) => {
      const slot = below(length, random);
      const leaving = held[slot];
      held[slot] = item;
      return leaving;
    });
    return passed.concat(fair(held, random));
  };

export interface Fault {
  name: string;
  /** Null for a fault that is outside the catalogue. */
  kind: DiagnosisId | null;
  shuffle: Shuffle;
}

const faults = (kind: Fault["kind"], shuffles: Record<string, Shuffle>): Fault[] =>
  Object.entries(shuffles).map(([name, shuffle]) => ({ name, kind, shuffle }));

/** For 52 cards. */
export const FAULTS: Fault[] = [
  ...faults("naive-swap", {
    upward: naiveSwap,
    "downward, stopping at 1": downward(wholeDeck),
    "downward, dealt from the end": then(downward(wholeDeck, 0), reverse),
  }),
  ...faults("sattolo", {
    downward: downward((choices, random) => below(choices - 1, random)),
    upward: upward((choices, random) => 1 + below(choices - 1, random)),
  }),
  ...faults("rounded-index", {
    downward: roundedIndex,
    upward: upward(rounded),
    "inside out": insideOut(rounded),
    "from a pile": fromPile(rounded),
  }),
  ...faults("modulo-bias", {
    "a byte, downward": byteModulo,
    "a byte, upward": upward(modulo(256)),
    "0 to 99, inside out": insideOut(modulo(100)),
    "a byte, from a pile": fromPile(modulo(256)),
  }),
  ...faults("random-comparator", {
    "random() - 0.5": sortedBy((random) => random() - 0.5),
    "-1, 0 or 1": sortedBy((random) => below(3, random) - 1),
    "merge sort": coinMergeSort,
  }),
  ...faults("too-few-swaps", {
    "20 swaps": repeated(20, swapAny),
    "100 swaps": repeated(100, swapAny),
    "51 distinct swaps": repeated(51, swapDistinct),
  }),
  ...faults("too-few-riffles", {
    "3 riffles": riffles(3),
    "7 riffles": riffles(7),
    "8 riffles, dealt from the end": then(riffles(8), reverse),
  }),
  ...faults("tied-keys", {
    "10 values": keysOf(10),
    "100 values": keysOf(100),
    "37 values, descending": then(keysOf(37), reverse),
  }),
  ...faults("fixed-parity", { "400 distinct swaps": repeated(400, swapDistinct) }),
  ...faults("frozen-item", { first: only(1, 52, fair), last: only(0, 51, fair) }),
  ...faults("cut-only", { "one cut": cut, "five cuts": repeated(5, cut) }),
  ...faults("fixed-stride", {
    "any start and stride": byStride(52),
    "round a ring of 59": byStride(59),
  }),
  ...faults("local-mixing", {
    "a buffer of 8": throughBuffer(8),
    "a buffer of 40": throughBuffer(40),
    "halves shuffled apart": then(only(0, 26, fair), only(26, 52, fair)),
    "300 swaps of neighbours": repeated(300, swapNeighbours),
  }),
  ...faults(null, {
    "2,000 swaps of neighbours": repeated(2000, swapNeighbours),
    "overhand, 10 times": repeated(10, overhand),
    "100 moves to the top": repeated(100, moveToTop),
    "squared draw": downward((choices, random) => Math.floor(random() ** 2 * choices)),
    "slightly low draw": downward((choices, random) => Math.floor(random() ** 1.1 * choices)),
    "mean of two draws": downward((choices, random) => Math.floor(((random() + random()) / 2) * choices)),
    "loop stops halfway": downward(below, 26),
    "one number for every step": (deck, random) => fair(deck, constant(random())),
    "weighted keys": byKey((item, random) => random() + item / 500),
    "unshuffled one time in 50": sometimes(0.02, (deck) => deck, fair),
    "one card favoured on top": then(
      fair,
      sometimes(
        0.05,
        (deck) => [...deck.splice(deck.indexOf(7), 1), ...deck],
        (deck) => deck,
      ),
    ),
    "naive half of the time": sometimes(0.5, naiveSwap, fair),
    "4 riffles with cuts": repeated(4, then(riffles(1), cut)),
  }),
];

export function* rowsOf(
  shuffle: Shuffle,
  size: number,
  count: number,
  random: Draw,
  pick: number = size,
): Generator<number[]> {
  for (let row = 0; row < count; row++) yield shuffle([...Array(size).keys()], random).slice(0, pick);
}
