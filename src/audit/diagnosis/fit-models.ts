import { createRandom, type Random } from "../../random/create-random.js";
import type { Names } from "../model/names.js";
import type { DiagnosisId } from "../model/report.js";
import type { Shape } from "../model/shape.js";
import type { Counts, Tally } from "../tally/tally.js";
import { fairMix } from "./models/index-loops.js";
import { buffer } from "./models/local-mixing.js";
import type { Family, Mix, Model } from "./models/model.js";
import { moduloBias } from "./models/modulo-bias.js";
import { tiedKeys, tooFewRiffles } from "./models/packets.js";
import { randomComparator } from "./models/random-comparator.js";
import { fixedParity, naiveSwap, roundedIndex, sattolo, tooFewSwaps } from "./models/swap-faults.js";
import { type Distance, distanceBetween, profileOf } from "./profile.js";
import { keptCount, repeatsAmong } from "./rows.js";

const FAMILIES: Family[] = [
  naiveSwap,
  sattolo,
  roundedIndex,
  moduloBias,
  fixedParity,
  tooFewSwaps,
  tooFewRiffles,
  tiedKeys,
  randomComparator,
  buffer,
];

const FIT_UP_TO = 2048;
/** Most models are ruled out on a few rows. These are the items looked at in each round. */
const ROUNDS: number[] = [8000, 100_000, 1_000_000];
/** The true model passes each of these about 999 times in 1,000: 39 measures, some 7,000 cells, 9 tables. */
const FITS_WITHIN: Omit<Distance, "squares"> = { worstMeasure: 4.3, worstCell: 5.2, worstTable: 6 };
/** The bias must stand this many times further out than a fit may, or too many other faults would fit as well. */
const CLEAR_BY = 1.7;
/** When faults of two kinds fit, the lead in squared distance that settles it. */
const DECISIVE_LEAD = 30;

/** "faint": too little bias to tell faults apart. "unexplained": plenty, and no model accounts for it. */
export type Unfitted = "faint" | "unexplained";

const misfit = ({ worstMeasure, worstCell, worstTable }: Distance): number =>
  Math.max(
    worstMeasure / FITS_WITHIN.worstMeasure,
    worstCell / FITS_WITHIN.worstCell,
    worstTable / FITS_WITHIN.worstTable,
  );

function simulate({ size, width, unordered }: Shape, mix: Mix, count: number, random: Random): Int32Array {
  const rows = new Int32Array(count * width);
  const deck = new Int32Array(size);
  const drawn = deck.subarray(0, width);
  for (let start = 0; start < rows.length; start += width) {
    for (let item = 0; item < size; item++) deck[item] = item;
    mix(deck, random);
    rows.set(unordered ? drawn.sort() : drawn, start);
  }
  return rows;
}

/** In each row, an item's copies are numbered as they come. That keeps all that a person could see, and nothing else. */
function copiesInOrder(
  rows: Int32Array,
  { size, width, unordered }: Shape,
  firstCopies: readonly number[],
): Int32Array {
  const nextCopy = Int32Array.from(firstCopies, (first, item) => firstCopies.indexOf(first, item + 1));
  const due = new Int32Array(size);
  const numbered = new Int32Array(rows.length);
  for (let start = 0; start < rows.length; start += width) {
    due.set(firstCopies);
    for (let i = start; i < start + width; i++) {
      const first = firstCopies[rows[i]];
      numbered[i] = due[first];
      due[first] = nextCopy[due[first]];
    }
    if (unordered) numbered.subarray(start, start + width).sort();
  }
  return numbered;
}

type DistanceTo = (mix: Mix) => Distance;

function roundOf(tally: Tally, { firstCopies }: Names, items: number, random: Random): DistanceTo {
  const { shape, kept } = tally;
  const budget = Math.ceil(items / Math.max(shape.size, 25)) + 5;
  const rows = Math.min(keptCount(tally), budget);
  const profile = (of: Int32Array): Counts =>
    profileOf(shape, firstCopies ? copiesInOrder(of, shape, firstCopies) : of);
  const observed = profile(kept.subarray(0, rows * shape.width));
  // Where the subject's rows are few, more simulated ones at least keep the model's side of the noise down.
  const simulated = Math.min(budget, Math.max(8 * rows, 200));
  return (mix) => distanceBetween(observed, profile(simulate(shape, mix, simulated, random)));
}

interface Contender {
  model: Model;
  distance: Distance;
}

const closestFirst = (a: Contender, b: Contender): number => a.distance.squares - b.distance.squares;

/** Names the one kind of fault whose simulation cannot be told from the kept rows. */
export function fitModels(tally: Tally, names: Names): Model | Unfitted {
  if (tally.shape.size > FIT_UP_TO || tally.shape.size < 3) return "faint";
  const random = createRandom("models");
  const [glance, look, study] = ROUNDS.map((items) => roundOf(tally, names, items, random));
  if (misfit(study(fairMix)) < CLEAR_BY) return "faint";

  // The early rounds are lenient, so that the last one alone sets how often the true model is lost.
  const contenders = FAMILIES.flatMap((family) => family(tally))
    .filter(({ mix }) => misfit(glance(mix)) < 1.15)
    .map((model) => ({ model, distance: look(model.mix) }))
    .filter(({ distance }) => misfit(distance) < 1.15)
    .sort(closestFirst);

  const fitting = new Map<DiagnosisId, Contender>();
  for (const { model } of contenders) {
    if (fitting.has(model.diagnosis.id)) continue;
    const distance = study(model.mix);
    if (misfit(distance) < 1) fitting.set(model.diagnosis.id, { model, distance });
  }
  const [first, second] = [...fitting.values()].sort(closestFirst);
  if (!first) return "unexplained";
  return second && closestFirst(second, first) < DECISIVE_LEAD ? "faint" : first.model;
}

/** How often the model repeats itself in as many rows as the tally kept. */
export const repeatsUnder = ({ mix }: Model, tally: Tally): number =>
  repeatsAmong(tally.shape, simulate(tally.shape, mix, keptCount(tally), createRandom("repeats")));
