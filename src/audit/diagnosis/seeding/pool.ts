// Rows that come again at random, as if each were drawn evenly from a short list.
import { chiSquareUpper, poissonAtLeast } from "../../../stats/gamma-tails.js";
import { outcomesBehind } from "../../tally/repeat-pattern.js";
import * as causes from "./causes.js";

/** A true pool fails each of its predictions this seldom. */
const MISFIT = 1e-3;
/** Past this many, the rounding in a small pool would start to show. */
const REPEATS_COMPARED = 200;
/** Any bias makes a small deck repeat somewhat more, so a pool must be this small a part of all orders. */
export const SMALL_PART: number = 1 / 20;

/** No order comes up much more than the rest. Two seeds may well give one order, hence the allowances. */
function isEven(counts: Int32Array, rows: number, states: number): boolean {
  const pairs = counts.reduce((total, count) => total + (count * (count - 1)) / 2, 0);
  const most = counts.reduce((a, b) => Math.max(a, b));
  return pairs <= (1.3 * rows ** 2) / (2 * states) + 3 && states * poissonAtLeast(most, (2 * rows) / states) > MISFIT;
}

/** A repeat is of any earlier order alike, not of a recent one. By Fisher's method, over how far back each reaches. */
function isForgetful(firsts: Int32Array): boolean {
  const ids = new Int32Array(firsts.length);
  let [different, repeats, surprise] = [0, 0, 0];
  for (let row = 0; row < firsts.length && repeats < REPEATS_COMPARED; row++) {
    if (firsts[row] === row) {
      ids[row] = different++;
    } else {
      repeats++;
      surprise -= 2 * Math.log((different - ids[firsts[row]]) / different);
    }
  }
  return chiSquareUpper(surprise, 2 * repeats) > MISFIT;
}

export function readPool(firsts: Int32Array, outcomes: number): causes.Repetition | null {
  const counts = new Int32Array(firsts.length);
  const repeats = firsts.reduce((total, first) => total + Number(counts[first]++ > 0), 0);
  if (repeats < causes.LEAST_REPEATS) return null;
  const states = outcomesBehind(firsts.length, repeats);
  if (states < causes.LEAST_ORDERS || states > SMALL_PART * outcomes) return null;
  if (!isEven(counts, firsts.length, states) || !isForgetful(firsts)) return null;
  return { cause: causes.smallSeed(states, "there are"), isFresh: (row) => firsts[row] === row, isScattered: true };
}
