import { byteModulo, naiveSwap, riffles, roundedIndex, type Shuffle } from "./shuffles.js";

/** Each is to be found at least 80% of the time from this many shuffles of 52 cards. */
export const POWER_TARGETS: { name: string; shuffle: Shuffle; samples: number }[] = [
  { name: "Naive swap", shuffle: naiveSwap, samples: 500 },
  { name: "Rounded index", shuffle: roundedIndex, samples: 250 },
  { name: "One byte modulo the range", shuffle: byteModulo, samples: 1500 },
  { name: "7 riffles", shuffle: riffles(7), samples: 60 },
  { name: "10 riffles", shuffle: riffles(10), samples: 2500 },
];
