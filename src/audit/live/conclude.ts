import { type Judged, rejections, strongest } from "../checks/judge.js";
import { type Conclusion, diagnose, diagnoseStructure } from "../diagnosis/diagnose.js";
import { diagnosisOf } from "../diagnosis/diagnosis-of.js";
import { moduloDiagnosis } from "../diagnosis/models/modulo-bias.js";
import { diagnoseUnderLaw } from "../diagnosis/under-law.js";
import type { Analysis } from "../exact/analyse.js";
import { CARD_NAMES } from "../model/names.js";
import { PROBES } from "../model/probes.js";
import type { Diagnosis } from "../model/report.js";
import { expectedRepeats, outcomesBehind } from "../tally/repeat-pattern.js";
import { MOST_FINGERPRINTS, type Tally } from "../tally/tally.js";
import { SEED_SAMPLES } from "./plan.js";

export interface LiveFindings {
  tallies: Tally[];
  judged: Judged[];
  analyses: Analysis[];
  /** What the fresh processes showed; undefined if there were none. */
  seeding: Diagnosis | null | undefined;
}

const DEPENDS_ON_VALUES = diagnosisOf(
  "depends-on-values",
  "Depends on the values: no bias shows on the numbers 0 to n - 1, but other items are shuffled unfairly.",
);

const RELATED_SEEDS = diagnosisOf(
  "related-seeds",
  "Related seeds: seeds that resemble each other give the same order, or orders that resemble each other.",
);

/** A modulus too large for sampling to notice still shows in the tree, as a draw whose outcomes repeat. */
function diagnoseFromTree(analyses: Analysis[], rejected: Judged[]): Diagnosis | null {
  const isExplained = ({ distribution: { size }, distance, modulus }: Analysis): boolean =>
    modulus !== null && distance <= size ** 2 / modulus;
  const biased = analyses.filter(({ distribution }) =>
    rejected.some(({ id, size }) => id === "exact" && size === distribution.size),
  );
  const modulus = biased.at(-1)?.modulus;
  return modulus && biased.every(isExplained) ? moduloDiagnosis(modulus) : null;
}

/** A family of seeds failing a test that scattered seeds pass, or repeating far more than they do. */
function relatedSeedsFinding(rejected: Judged[], { shape, samples }: Tally): Judged | undefined {
  const isNews = ({ id, statistic }: Judged): boolean => {
    const scattered = rejected.find((test) => test.id === id && test.probe === null && test.size === shape.size);
    if (!scattered || id !== "repeats") return !scattered;
    const outcomes = outcomesBehind(Math.min(samples, MOST_FINGERPRINTS), scattered.statistic);
    return statistic > 10 + 2 * expectedRepeats(Math.min(samples, SEED_SAMPLES), outcomes);
  };
  const isOfFamily = ({ probe }: Judged): boolean => probe !== null && PROBES[probe] === "family of seeds";
  return strongest(rejected.filter(isOfFamily).filter(isNews));
}

/** Names the fault of a function that has been found biased. */
export function concludeLive({ tallies, judged, analyses, seeding }: LiveFindings): Conclusion {
  const [main] = tallies;
  const rejected = rejections(judged);
  const byId = (id: string): Judged | undefined => rejected.find((test) => test.id === id);
  const plain = rejected.filter(({ probe }) => probe === null);

  if (main.underLaw) {
    const telling = seeding ? byId("fresh-start") : undefined;
    return { diagnosis: telling ? (seeding ?? null) : diagnoseUnderLaw(main), telling };
  }
  const structure = plain.some(({ size }) => size === main.shape.size) && diagnoseStructure(main, CARD_NAMES);
  if (structure) return { diagnosis: structure };
  if (seeding && byId("fresh-start")) return { diagnosis: seeding, telling: byId("fresh-start") };

  const conclusion = diagnose(tallies, judged, CARD_NAMES, seeding === undefined ? "process" : "probed process");
  const diagnosis = conclusion.diagnosis ?? diagnoseFromTree(analyses, rejected);
  // Seeds that are related also make scattered seeds collide now and then, which would pass for a small seed.
  const related = relatedSeedsFinding(rejected, main);
  if (diagnosis && !(diagnosis.id === "small-seed" && related)) return { ...conclusion, diagnosis };
  if (related) return { diagnosis: RELATED_SEEDS, telling: related };
  if (plain.length > 0) return { diagnosis: null };
  // The plain deck passed, so the fault is in what a probe changed.
  return { diagnosis: byId("same-seed") ? null : DEPENDS_ON_VALUES, telling: strongest(rejected) };
}
