// Tests aimed at a fault in how each index is drawn. The indices are independent, so the likelihood ratio is a weighted
// count of those that the fault favours, and its law is known exactly.
import { type CountLaw, countLawOf, sum } from "../../stats/count-law.js";
import { sumAtLeast } from "../../stats/sum-tail.js";
import { grouped } from "../../text/words.js";
import { ofDeck } from "../model/names.js";
import { isWhole } from "../model/shape.js";
import { type IndexTable, indexCell, indexTables } from "../tally/index-tables.js";
import { AIMED_FROM_SIZE, AIMED_SHARE, bestVariant, type Check, type Outcome } from "./check.js";
import { remembered } from "./count-laws.js";

/** Past this, both faults show in a few rows without help. */
const UP_TO = 128;
const BYTE = 256;
/** Weights are rounded to whole numbers up to this, which costs under 1% of the information. */
const WEIGHT_LEVELS = 8;

/** What a fault does to the draw among some number of choices: it favours the indices from `first` up to `end`. */
interface Step {
  choices: number;
  first: number;
  end: number;
  /** The log of how many times likelier each of those is than the others. */
  weight: number;
}

interface Aim {
  steps: Step[];
  /** Of a row's weighted count. */
  law: CountLaw;
}

const fairChance = ({ choices, first, end }: Step): number => (end - first) / choices;

function aimOf(size: number, stepAt: (choices: number) => Step, levels: number): Aim {
  const all = Array.from({ length: size - 1 }, (_, i) => stepAt(i + 2)).filter(({ first, end }) => first < end);
  const heaviest = Math.max(...all.map(({ weight }) => weight));
  const steps = all
    .map((step) => ({ ...step, weight: Math.round((levels * step.weight) / heaviest) }))
    .filter(({ weight }) => weight > 0);
  const chances = new Float64Array(1 + levels * steps.length);
  chances[0] = 1;
  for (const step of steps) {
    const hit = fairChance(step);
    for (let total = chances.length - 1; total >= 0; total--) {
      chances[total] = chances[total] * (1 - hit) + (total < step.weight ? 0 : chances[total - step.weight] * hit);
    }
  }
  return { steps, law: countLawOf(chances) };
}

function aimedAt(id: string, favoured: string, aimAt: (size: number) => Aim): Check {
  return {
    id,
    share: AIMED_SHARE,
    run(tally) {
      const { shape } = tally;
      if (!isWhole(shape) || shape.size < AIMED_FROM_SIZE || shape.size > UP_TO) return null;
      const { steps, law } = aimAt(shape.size);
      const outcomeOf = ({ loop, rows, counts }: IndexTable): Outcome => {
        const hits = steps.map(({ choices, first, end }) =>
          sum(counts.subarray(indexCell(choices) + first, indexCell(choices) + end)),
        );
        const total = sum(hits.map((count, i) => count * steps[i].weight));
        return {
          statistic: (total - rows * law.mean) / Math.sqrt(rows * law.variance),
          pValue: sumAtLeast(law, rows, total),
          finding: (names) =>
            `${ofDeck(shape, names)} read as ${loop}, the index was ${favoured} in ${grouped(sum(hits))} of ${grouped(rows * steps.length)} steps, where about ${grouped(rows * sum(steps.map(fairChance)))} would be fair.`,
        };
      };
      return bestVariant(indexTables(tally).map(outcomeOf));
    },
  };
}

/** Rounding halves the chances of the first index and the last. */
export const aimedEnds: Check = aimedAt(
  "aimed-ends",
  "neither the first nor the last possible",
  remembered((size) => aimOf(size, (choices) => ({ choices, first: 1, end: choices - 1, weight: Math.LN2 }), 1)),
);

/** A byte modulo the range gives one more of its values to each of the first few indices. */
export const aimedRemainders: Check = aimedAt(
  "aimed-remainders",
  `below the remainder of ${BYTE} over the range`,
  remembered((size) =>
    aimOf(
      size,
      (choices) => ({ choices, first: 0, end: BYTE % choices, weight: Math.log1p(1 / Math.floor(BYTE / choices)) }),
      WEIGHT_LEVELS,
    ),
  ),
);
