import type { Judged } from "../checks/judge.js";
import { RELATIVE_PREFIX, relativeNames } from "../checks/relative.js";
import type { Names } from "../model/names.js";
import type { Diagnosis } from "../model/report.js";
import { tallyRows } from "../tally/tallier.js";
import type { Tally } from "../tally/tally.js";
import { fitModels } from "./fit-models.js";
import { diagnoseRepetition, type Origin } from "./repetition.js";
import { relativeRows } from "./rows.js";
import { diagnoseCut, diagnoseFrozenItem, diagnoseOrderKept, stuckItems } from "./structure.js";

export interface Conclusion {
  diagnosis: Diagnosis | null;
  /** The finding that shows the fault best, where the worst position would mislead. */
  telling?: Judged;
}

export const diagnoseStructure = (tally: Tally, names: Names): Diagnosis | null =>
  diagnoseOrderKept(tally) ?? diagnoseCut(tally) ?? diagnoseFrozenItem(tally, names);

/** Whether rows resemble their predecessors more than they do the original order: the deck is never put back. */
function isReshuffled(tests: readonly Judged[]): boolean {
  const byId = (id: string): Judged | undefined => tests.find((test) => test.id === id);
  const [plain, relative] = [byId("position"), byId(`${RELATIVE_PREFIX}position`)];
  const rejected = tests.filter((test) => test.rejected);
  return (
    rejected.some((test) => test.isRelative) &&
    (rejected.every((test) => test.isRelative) || (relative?.statistic ?? 0) > (plain?.statistic ?? 0))
  );
}

function diagnoseReshuffled(tally: Tally, tests: readonly Judged[], names: Names): Conclusion | null {
  if (!tally.relative || !isReshuffled(tests)) return null;
  const steps = tallyRows(tally.shape, relativeRows(tally));
  const fit = diagnoseCut(steps) ?? diagnoseFrozenItem(steps, relativeNames(names)) ?? fitModels(steps);
  if (typeof fit === "string") return null;
  return {
    diagnosis: { ...fit, summary: `${fit.summary} Each shuffle starts from the one before.` },
    telling: tests.find(({ isRelative, rejected }) => rejected && isRelative),
  };
}

function diagnoseSize(tally: Tally, tests: readonly Judged[], names: Names, origin: Origin): Conclusion | "faint" {
  const structure = diagnoseStructure(tally, names);
  if (structure) return { diagnosis: structure };
  // Few of the possible draws can then occur, which would pass for a small seed.
  const stuck = stuckItems(tally).length;
  if (stuck > 0 && stuck < tally.shape.size) return { diagnosis: null };
  const repetition = diagnoseRepetition(tally, origin);
  const telling = tests.find(({ id, rejected }) => rejected && ["repeats", "serial-1"].includes(id));
  if (repetition) return { diagnosis: repetition, telling };
  const reshuffled = diagnoseReshuffled(tally, tests, names);
  if (reshuffled) return reshuffled;
  const fit = fitModels(tally);
  if (fit === "faint") return fit;
  return { diagnosis: fit === "unexplained" ? null : fit };
}

/**
 * Names the fault from behaviour alone. The first tally is tried first, then the rest from the largest down: many faults
 * grow with the deck, and small decks make different faults look alike.
 */
export function diagnose(
  tallies: readonly Tally[],
  judged: readonly Judged[],
  names: Names,
  origin: Origin,
): Conclusion {
  const others = tallies.slice(1).sort((a, b) => b.shape.size - a.shape.size);
  for (const tally of [...tallies.slice(0, 1), ...others.filter(({ shape }) => shape.size >= 10)]) {
    const tests = judged.filter(({ size, probe }) => size === tally.shape.size && probe === null);
    if (!tests.some(({ id, rejected }) => rejected && id !== "exact")) continue;
    const conclusion = diagnoseSize(tally, tests, names, origin);
    if (conclusion !== "faint") return conclusion;
  }
  return { diagnosis: null };
}
