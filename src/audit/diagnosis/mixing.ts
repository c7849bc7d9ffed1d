// Faults in how the items are mixed, which show in each row whatever the others hold.
import type { Names } from "../model/names.js";
import type { Diagnosis } from "../model/report.js";
import type { Tally } from "../tally/tally.js";
import { fitModels, repeatsAsOften, type Unfitted } from "./fit-models.js";
import { diagnoseFrozenItem, diagnoseStructure } from "./structure.js";

export interface MixingFault {
  diagnosis: Diagnosis;
  /** Whether this fault alone would make the rows repeat about as often as they do. */
  repeatsAsOften(tally: Tally): boolean;
}

export function diagnoseMixing(tally: Tally, names: Names): MixingFault | Unfitted {
  const structure = diagnoseStructure(tally, names) ?? diagnoseFrozenItem(tally, names);
  if (structure) return { diagnosis: structure, repeatsAsOften: () => true };
  const model = fitModels(tally, names);
  if (typeof model === "string") return model;
  return { diagnosis: model.diagnosis, repeatsAsOften: (repeating) => repeatsAsOften(model, repeating) };
}
