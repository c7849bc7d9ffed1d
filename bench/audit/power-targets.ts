import {
  downward,
  fromPile,
  insideOut,
  modulo,
  naiveSwap,
  riffles,
  rounded,
  type Shuffle,
  upward,
  wholeDeck,
} from "./shuffles.js";

export interface PowerTarget {
  name: string;
  spellings: Record<string, Shuffle>;
  /** Each spelling is to be found at least 80% of the time from this many shuffles of 52 cards. */
  samples: number;
  /** The fewest from which any test could do that, knowing the fault and its spelling, and given all of alpha. */
  limit: number;
}

const inEachLoop = (index: Parameters<typeof downward>[0]): PowerTarget["spellings"] => ({
  downward: downward(index),
  upward: upward(index),
  "inside out": insideOut(index),
  "from a pile": fromPile(index),
});

export const POWER_TARGETS: PowerTarget[] = [
  { name: "Naive swap", spellings: { upward: naiveSwap, downward: downward(wholeDeck, 0) }, samples: 48, limit: 24 },
  { name: "Rounded index", spellings: inEachLoop(rounded), samples: 20, limit: 10 },
  { name: "One byte modulo the range", spellings: inEachLoop(modulo(256)), samples: 268, limit: 134 },
  { name: "7 riffles", spellings: { riffles: riffles(7) }, samples: 37, limit: 22 },
  { name: "10 riffles", spellings: { riffles: riffles(10) }, samples: 2150, limit: 1360 },
];
