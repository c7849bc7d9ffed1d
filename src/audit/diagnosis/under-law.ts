import type { Diagnosis } from "../model/report.js";
import type { Tally } from "../tally/tally.js";
import { diagnoseWeightedKeys } from "./weighted-keys.js";

/** The faults of a uniform shuffle mean nothing under another law, so only that law's own are tried. */
export function diagnoseUnderLaw(tally: Tally): Diagnosis | null {
  const spec = tally.underLaw?.spec;
  // One item drawn with replacement is one drawn without.
  const isWeightedOrder = spec?.id === "weights" || tally.shape.width === 1;
  return spec?.weights && isWeightedOrder ? diagnoseWeightedKeys(tally, spec.weights) : null;
}
