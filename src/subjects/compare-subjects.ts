import type { Comparison, Result } from "../audit/model/comparison.js";
import { MAX_DECK_SIZE } from "../audit/model/limits.js";
import type { Report, Subject } from "../audit/model/report.js";
import { InputError } from "../input-error.js";
import { auditSubject, kindOf, type SubjectName, type SubjectOptions } from "./audit-subject.js";

const nameOf = (subject: SubjectName): string => ("spec" in subject ? subject.spec : subject.command);

/** A log or a program brings its own deck; a function or a known algorithm shuffles whatever it is given. */
const bringsDeck = (kind: Subject["kind"]): boolean => kind === "log" || kind === "program";

async function auditNamed(subject: SubjectName, options: SubjectOptions): Promise<Result> {
  try {
    const { report, nanosecondsPerShuffle } = await auditSubject(subject, { ...options, timed: true });
    return { nanosecondsPerShuffle, report };
  } catch (error) {
    // Among several subjects, a message is of no use unless it says which.
    if (!(error instanceof InputError) || error.message.includes(nameOf(subject))) throw error;
    throw new InputError(`${nameOf(subject)}: ${error.message}`);
  }
}

/** What makes a subject deal as `model` does. A function's second argument is its own affair, so it is never set. */
function imitating(model: Report | undefined, kind: Subject["kind"], options: SubjectOptions): SubjectOptions {
  if (!model) return options;
  const { size, pick, unordered } = model;
  const draws: SubjectOptions = kind === "algorithm" && pick !== null ? { pick, unordered } : {};
  return { size, ...draws, ...options };
}

/**
 * Audits the subjects one at a time, so that their timings do not disturb each other. The first log or program sets
 * the deck for the functions; with neither, each gets the usual sweep, and so the verdict that `audit` would give.
 */
export async function compareSubjects(subjects: readonly SubjectName[], options: SubjectOptions): Promise<Comparison> {
  const kinds = subjects.map(kindOf);
  const results: Result[] = [];
  for (const [index, subject] of subjects.entries()) {
    if (bringsDeck(kinds[index])) results[index] = await auditNamed(subject, options);
  }
  const model = results.find(
    (result) => result !== undefined && result.report.verdict !== "broken" && result.report.size <= MAX_DECK_SIZE,
  )?.report;
  for (const [index, subject] of subjects.entries()) {
    results[index] ??= await auditNamed(subject, imitating(model, kinds[index], options));
  }
  const sound = results.find(({ report }) => report.verdict !== "broken");
  return { schemaVersion: 1, size: (model ?? (sound ?? results[0]).report).size, results };
}
