import { type Conclusion, diagnose, diagnoseStructure } from "./diagnosis/diagnose.js";
import { diagnosisOf } from "./diagnosis/diagnosis-of.js";
import { moduloDiagnosis } from "./diagnosis/models/modulo-bias.js";
import type { Analysis } from "./exact/analyse.js";
import { type Judged, rejections, strongest } from "./judge.js";
import type { Diagnosis } from "./report.js";
import type { Tally } from "./tally/tally.js";
import { CARD_NAMES } from "./words.js";

export interface LiveFindings {
  tallies: Tally[];
  judged: Judged[];
  analyses: Analysis[];
  /** What the fresh processes showed; undefined if there were none. */
  seeding: Diagnosis | null | undefined;
}

const DEPENDS_ON_VALUES: Diagnosis = diagnosisOf(
  "depends-on-values",
  "Depends on the values: no bias shows on the numbers 0 to n - 1, but other items are shuffled unfairly.",
);

const RELATED_SEEDS: Diagnosis = diagnosisOf(
  "related-seeds",
  "Related seeds: seeds that resemble each other give the same order, or orders that resemble each other.",
);

/** A modulus too large for sampling to notice still shows in the tree, as a draw whose outcomes repeat. */
function diagnoseFromTree(analyses: Analysis[], rejected: Judged[]): Diagnosis | null {
  const isExplained = ({ distribution: { size }, distance, modulus }: Analysis): boolean =>
    modulus !== null && distance <= size ** 2 / modulus;
  const biased: Analysis[] = analyses.filter(({ distribution }: Analysis): boolean =>
    rejected.some(({ id, size }: Judged): boolean => id === "exact" && size === distribution.size),
  );
  const modulus = biased.at(-1)?.modulus;
  return modulus && biased.every(isExplained) ? moduloDiagnosis(modulus) : null;
}

/** Names the fault of a function that has been found biased. */
export function concludeLive({ tallies, judged, analyses, seeding }: LiveFindings): Conclusion {
  const rejected: Judged[] = rejections(judged);
  const where = (isWanted: (test: Judged) => boolean): Judged[] => rejected.filter(isWanted);
  const [sameStart]: Judged[] = where(({ id }: Judged): boolean => id === "fresh-start");
  const structure =
    tallies.length > 0 &&
    rejected.some(({ size, probe }: Judged): boolean => size === tallies[0].shape.size && probe === null)
      ? diagnoseStructure(tallies[0], CARD_NAMES)
      : null;
  if (structure) return { diagnosis: structure };
  if (seeding && sameStart) return { diagnosis: seeding, telling: sameStart };

  if (rejected.some(({ probe }: Judged): boolean => probe === null)) {
    const conclusion: Conclusion = diagnose(
      tallies,
      judged,
      CARD_NAMES,
      seeding === undefined ? "process" : "probed process",
    );
    return conclusion.diagnosis ? conclusion : { diagnosis: diagnoseFromTree(analyses, rejected) };
  }
  // The plain deck passed, so the fault is in what a probe changed.
  const [fickle]: Judged[] = where(({ id }: Judged): boolean => id === "same-seed");
  if (fickle) return { diagnosis: null, telling: fickle };
  const ofSeeds = strongest(where(({ probe }: Judged): boolean => probe?.endsWith("-seeds") ?? false));
  return ofSeeds
    ? { diagnosis: RELATED_SEEDS, telling: ofSeeds }
    : { diagnosis: DEPENDS_ON_VALUES, telling: strongest(rejected) };
}
