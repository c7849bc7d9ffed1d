import { weightedSum } from "../../../stats/count-law.js";
import { logFactorial } from "../../../stats/log-gamma.js";
import { counted, grouped } from "../../../text/words.js";
import { isWhole } from "../../model/shape.js";
import { descents, risingSequences } from "../../tally/row-counters.js";
import { cellsOf, type Tally } from "../../tally/tally.js";
import { diagnosisOf } from "../diagnosis-of.js";
import { best, type Family, type Mix, type Model, oriented } from "./model.js";

const MOST_RIFFLES = 24;
/** How much likelier an odd number of keys must be, in nats, before it is preferred to a round one. */
const ODD_COUNT_PENALTY = 3;

function sortByKeys(kinds: number, size: number): Mix {
  const keyed = new Float64Array(size);
  return (deck, random) => {
    for (let item = 0; item < size; item++) keyed[item] = random.below(kinds) * size + item;
    keyed.sort();
    for (let place = 0; place < size; place++) deck[place] = keyed[place] % size;
  };
}

/** Against a fair shuffle. An order with d descents has chance C(K + n − 1 − d, n) / K^n. */
function logLikelihoodRatio(byDescents: Float64Array, kinds: number): number {
  const size = byDescents.length;
  return weightedSum(byDescents, (count) =>
    count >= kinds
      ? -Infinity
      : logFactorial(kinds + size - 1 - count) - logFactorial(kinds - 1 - count) - size * Math.log(kinds),
  );
}

type Fit = { kinds: number; isReversed: boolean; score: number };

/** The likeliest number of kinds, for the result as it stands or dealt from the other end. Null if none beats fair. */
function bestFit(byDescents: Float64Array, usual: number[], odd: number[]): Fit | null {
  const fits = [false, true].flatMap((isReversed) => {
    const histogram = isReversed ? byDescents.toReversed() : byDescents;
    return [...usual, ...odd].map((kinds, i) => ({
      kinds,
      isReversed,
      score: logLikelihoodRatio(histogram, kinds) - (i < usual.length ? 0 : ODD_COUNT_PENALTY),
    }));
  });
  const fit = best(fits, ({ score }) => score);
  return fit.score > 0 ? fit : null;
}

const powers = (base: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => Math.round(base ** (i + 1)));

export const tooFewRiffles: Family = (tally: Tally): Model[] => {
  const histogram = cellsOf(tally, risingSequences);
  const fit = histogram && bestFit(histogram.subarray(1), powers(2, MOST_RIFFLES), []);
  if (!fit) return [];
  const riffles = Math.log2(fit.kinds);
  return [
    {
      diagnosis: diagnosisOf(
        "too-few-riffles",
        `Too few riffles: about ${counted(riffles, "riffle")}, after which runs of the original order still thread through the deck.`,
        { name: "riffles", value: riffles },
      ),
      mix: oriented(sortByKeys(fit.kinds, tally.shape.size), {
        inverted: true,
        flipItems: false,
        flipPlaces: fit.isReversed,
      }),
    },
  ];
};

export const tiedKeys: Family = (tally: Tally): Model[] => {
  const { size } = tally.shape;
  const histogram = cellsOf(tally, descents);
  if (!histogram || !isWhole(tally.shape)) return [];
  const usual = [...powers(10, 7), ...powers(2, 24), size, 2 * size, 10 * size, size * size];
  const fit = bestFit(histogram.subarray(0, size), usual, [...new Set(powers(1.01, 1600))].slice(1));
  if (!fit) return [];
  return [
    {
      diagnosis: diagnosisOf(
        "tied-keys",
        `Tied keys: the items are sorted by random keys of only about ${grouped(fit.kinds)} values, and those that tie keep their order.`,
        { name: "key values", value: fit.kinds },
      ),
      mix: oriented(sortByKeys(fit.kinds, size), { inverted: false, flipItems: false, flipPlaces: fit.isReversed }),
    },
  ];
};
