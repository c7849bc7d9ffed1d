// Faults in how the items are mixed, which show in each row whatever the others hold.
import type { Names } from "../model/names.js";
import type { Diagnosis } from "../model/report.js";
import { isWhole, outcomeCount, wholeShape } from "../model/shape.js";
import { expectedRepeats, repeatPattern } from "../tally/repeat-pattern.js";
import type { Tally } from "../tally/tally.js";
import { fitModels, repeatsUnder, type Unfitted } from "./fit-models.js";
import { repeatsAmong } from "./rows.js";
import { diagnoseFrozenItem, diagnoseStructure } from "./structure.js";

export interface MixingFault {
  diagnosis: Diagnosis;
  /** Whether this fault alone would make the rows repeat about as often as they do. */
  repeatsAsOften(tally: Tally): boolean;
  /** Seeds that lie close together could leave the same mark, so beside a fault of seeding it is no second one. */
  mayBeSeeds?: boolean;
  /** It was found by simulation, not read off the rows. */
  isFitted?: boolean;
}

/** At least a third as many, give or take a few. */
const comesNear = (made: number, seen: number): boolean => made >= 1 && seen <= 3 * made + 10;

function frozenFault(diagnosis: Diagnosis, { shape, kept }: Tally): MixingFault {
  const moving = wholeShape(shape.size - (diagnosis.parameter?.value ?? 0));
  return {
    diagnosis,
    repeatsAsOften(tally) {
      const { rows, repeats } = repeatPattern(tally);
      return !isWhole(shape) || comesNear(expectedRepeats(rows, outcomeCount(moving)), repeats);
    },
    // A first draw that hardly changes pins one item, but seldom to its own place.
    mayBeSeeds:
      !isWhole(shape) ||
      ![0, shape.size - 1].some((end) => kept.every((item, i) => i % shape.size !== end || item === end)),
  };
}

export function diagnoseMixing(tally: Tally, names: Names): MixingFault | Unfitted {
  const structure = diagnoseStructure(tally, names);
  if (structure) return { diagnosis: structure, repeatsAsOften: () => true };
  const frozen = diagnoseFrozenItem(tally, names);
  if (frozen) return frozenFault(frozen, tally);
  const model = fitModels(tally, names);
  if (typeof model === "string") return model;
  return {
    diagnosis: model.diagnosis,
    isFitted: true,
    repeatsAsOften: (repeating) =>
      comesNear(repeatsUnder(model, repeating), repeatsAmong(repeating.shape, repeating.kept)),
  };
}
