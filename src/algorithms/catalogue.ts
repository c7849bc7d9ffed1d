import { InputError } from "../input-error.js";
import type { Algorithm } from "./algorithm.js";
import { fisherYates } from "./fisher-yates.js";
import { fisherYatesUpward } from "./fisher-yates-upward.js";
import { insideOut } from "./inside-out.js";
import { moduloBias } from "./modulo-bias.js";
import { naiveSwap } from "./naive-swap.js";
import { randomComparator } from "./random-comparator.js";
import { randomKeys } from "./random-keys.js";
import { randomSwaps } from "./random-swaps.js";
import { retryInsertion } from "./retry-insertion.js";
import { MOST_RIFFLES, riffle, USUAL_RIFFLES } from "./riffle.js";
import { roundedIndex } from "./rounded-index.js";
import { sattolo } from "./sattolo.js";
import { smallSeed } from "./small-seed.js";
import { strikeOut } from "./strike-out.js";

/** The fair ones, then the faulty. */
export const algorithms: readonly Algorithm[] = Object.freeze([
  fisherYates,
  fisherYatesUpward,
  strikeOut,
  insideOut,
  retryInsertion,
  randomKeys,
  naiveSwap,
  randomSwaps,
  sattolo,
  roundedIndex,
  moduloBias,
  randomComparator,
  riffle(USUAL_RIFFLES),
  smallSeed,
]);

/** The number of riffles that "riffle" or "riffle:N" names; undefined for any other text. */
export function rifflesIn(spec: string): number | undefined {
  if (spec === "riffle") return USUAL_RIFFLES;
  if (!spec.startsWith("riffle:")) return undefined;
  const times = Number(/^riffle:(\d+)$/.exec(spec)?.[1]);
  if (times >= 1 && times <= MOST_RIFFLES) return times;
  throw new InputError(`"${spec}" needs a number of riffles from 1 to ${MOST_RIFFLES}, as in riffle:3.`);
}

/** Looks up an id, or "riffle:N". Undefined when there is none by that name; throws for a bad N. */
export function findAlgorithm(spec: string): Algorithm | undefined {
  const listed = algorithms.find(({ id }) => id === spec);
  if (listed) return listed;
  const times = rifflesIn(spec);
  return times === undefined ? undefined : riffle(times);
}

/** Like `findAlgorithm`, where nothing else would do. */
export function requireAlgorithm(spec: string): Algorithm {
  const algorithm = findAlgorithm(spec);
  if (algorithm) return algorithm;
  const ids = algorithms.map(({ id }) => id).join(", ");
  throw new InputError(`There is no algorithm called "${spec}". Choose from ${ids}, or riffle:N.`);
}
