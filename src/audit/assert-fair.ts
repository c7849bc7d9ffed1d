import { InputError } from "../input-error.js";
import { summaryOf } from "./findings/summary.js";
import { auditInProcess } from "./live/in-process.js";
import type { AnyFunction, AuditOptions, Shuffler } from "./model/options.js";
import type { Report } from "./model/report.js";

const ALPHA = 1e-6;
/** 160,000 shuffles of 52 cards, among which a fresh 32-bit seed still repeats 19 times in 20. */
const EFFORT = 0.4;
/** Inside the five seconds that test runners allow by default. */
const SECONDS = 3;
/** In Jest's sandbox, each mention of a global is so slow that a loop over Math.random takes five times as long. */
const SECONDS_IN_JEST = 15;
/** About what it takes to see the naive swap at this level. Passing on fewer would be a false comfort. */
const LEAST_SAMPLES = 1000;

/** What assertFair throws. */
export class UnfairShuffleError extends Error {
  override readonly name: string = "UnfairShuffleError";
  declare readonly report: Report;

  constructor(report: Report) {
    const sections = summaryOf(report).map(({ label, lines }) => `${label}: ${lines.join("\n  ")}`);
    super([`${report.subject.name} is ${report.verdict}.`, ...sections].join("\n"));
    // Not enumerable, or test runners would print all of its tables.
    Object.defineProperty(this, "report", { value: report });
  }
}

/** Jest's own limit is a timer, so it passes over a function that never lets the event loop turn. */
function startTimeLimit(): () => number {
  if (!globalThis.process?.env?.JEST_WORKER_ID) return () => SECONDS;
  let hasTurned = false;
  // Not the global one, which may be a fake.
  process.getBuiltinModule("node:timers").setImmediate(() => {
    hasTurned = true;
  });
  return () => (hasTurned ? SECONDS : SECONDS_IN_JEST);
}

/** A shuffle test that does not flake: it fails a fair shuffle at most once in a million runs. */
export function assertFair(shuffler: Shuffler, options?: AuditOptions): Promise<Report>;
export function assertFair(shuffler: AnyFunction, options?: AuditOptions): Promise<Report>;
export async function assertFair(shuffler: AnyFunction, options: AuditOptions = {}): Promise<Report> {
  if (typeof options !== "object" || options === null) throw new InputError("The options must be an object.");
  const isOurLimit = [options.timeLimit, options.samples, options.seed].every((given) => given === undefined);
  const report = await auditInProcess(
    shuffler as Shuffler,
    { ...options, alpha: options.alpha ?? ALPHA },
    EFFORT,
    isOurLimit ? startTimeLimit() : undefined,
  );
  if (report.verdict !== "no-bias-found") throw new UnfairShuffleError(report);
  if (isOurLimit && report.samples < LEAST_SAMPLES && report.warnings.some(({ id }) => id === "time-limit")) {
    throw new InputError(
      `${report.subject.name} gave only ${report.samples} shuffles in the time allowed, too few to show the common faults. Pass samples or timeLimit.`,
    );
  }
  return report;
}
