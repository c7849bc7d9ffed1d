import { grouped } from "../../text/words.js";
import { BATTERY } from "../checks/battery.js";
import { type Judged, rejections, strongest, toTestResult } from "../checks/judge.js";
import type { LawSpec } from "../model/laws/laws.js";
import type { Names } from "../model/names.js";
import type { DiagnosisId, Observation, Report, Sensitivity, Subject, Verdict } from "../model/report.js";
import type { Shape } from "../model/shape.js";
import type { Tally } from "../tally/tally.js";
import { observe } from "./chart-data.js";
import { exactEffect, sampledEffect } from "./effects.js";
import { derangementHint } from "./law-hints.js";
import { samplesNeeded } from "./samples-needed.js";
import { sensitivityOf } from "./sensitivity.js";
import { effectsUnderLaw, reportedLaw, sensitivityUnderLaw } from "./under-law.js";

/** All that an audit has learnt. The optional parts go into the Report as they are. */
export interface Case
  extends Partial<
    Pick<
      Report,
      | "items"
      | "diagnosis"
      | "clue"
      | "fault"
      | "failure"
      | "reading"
      | "warnings"
      | "skipped"
      | "exact"
      | "exactBounds"
    >
  > {
  subject: Subject;
  alpha: number;
  law: LawSpec;
  /** The main size's. */
  shape: Shape;
  pick: number | null;
  names: Names;
  /** One for each size that has any samples. */
  tallies: Tally[];
  judged: Judged[];
  /** The finding that shows the diagnosed fault best, where that is not simply the strongest. */
  telling?: Judged;
}

/** The strongest rejection at the main size on the plain deck, if there is one; otherwise the strongest of all. */
function leadingRejection({ judged, shape }: Case): Judged | undefined {
  const direct = rejections(judged).filter(({ isIndirect }) => !isIndirect);
  const rejected = direct.length > 0 ? direct : rejections(judged);
  const atMainSize = rejected.filter(({ size, probe }) => size === shape.size && probe === null);
  return strongest(atMainSize) ?? strongest(rejected);
}

/** Faults that one test shows better than the worst position does. */
const TELLING_TESTS: Partial<Record<DiagnosisId, string>> = {
  "cut-only": "neighbours",
  "fixed-parity": "parity",
  "local-mixing": "rank-correlation",
  "order-kept": "sorted-rows",
  "too-few-riffles": "rising-sequences",
  "too-few-swaps": "fixed-points",
  "tied-keys": "descents",
};

function effectsOf(facts: Case, leading: Judged): string[] {
  const { tallies, names, telling, diagnosis, judged, exact = [] } = facts;
  const tally = tallies.find(({ shape }) => shape.size === leading.size && leading.probe === null);
  if (facts.law.id !== "uniform") return telling ? [] : effectsUnderLaw(tally, judged, names);
  const cell = tally && !telling ? sampledEffect(tally, names) : [];
  const rejectedAtSize = (id: string | undefined): Judged | undefined =>
    telling ? undefined : rejections(judged).find((test) => test.id === id && test.size === leading.size);
  // Without a diagnosis, the leading finding is the pattern, and is not given twice.
  const lastResort = diagnosis && leading.id !== "exact" ? leading : undefined;
  const finding =
    rejectedAtSize(diagnosis ? TELLING_TESTS[diagnosis.id] : undefined) ??
    (cell.length > 0 ? undefined : (rejectedAtSize("position-blocks") ?? lastResort));
  const biased = exact.filter(({ totalVariation }) => totalVariation !== "0");
  const smallest = biased.find(({ size }) => size > 2) ?? biased[0];
  const sampled = new Set([...cell, ...(finding ? [finding.finding(names)] : [])]);
  return [...sampled, ...(smallest ? [exactEffect(smallest)] : [])];
}

/** A function could be given any list, so the report says how long a one it was given. */
function sensitivityFor({ subject, law, names, judged }: Case, main: Tally): Sensitivity {
  const sensitivity = main.underLaw ? sensitivityUnderLaw(main, law, names) : sensitivityOf(main, names);
  if (subject.kind === "log" || subject.kind === "program") return sensitivity;
  const largest = Math.max(main.shape.size, ...judged.map(({ size }) => size));
  return { ...sensitivity, summary: `${sensitivity.summary} The largest size tried was ${grouped(largest)}.` };
}

export function assembleReport(facts: Case): Report {
  const { shape, alpha, names, tallies, failure = null } = facts;
  const main = tallies.find((tally) => tally.shape.size === shape.size);
  const samples = main?.samples ?? 0;
  const leading = failure ? undefined : (facts.telling ?? leadingRejection(facts));
  const otherTests = facts.judged.filter(
    ({ id, size, probe }) => size !== shape.size || probe !== null || !BATTERY.some((check) => check.id === id),
  ).length;
  // Under any law, a row tells no more than a uniform one of its size.
  const plainShape = {
    ...shape,
    width: Math.min(shape.width, shape.size),
    unordered: shape.unordered && shape.width < shape.size,
  };
  const needed = failure || leading ? null : samplesNeeded(plainShape, samples, alpha, otherTests);
  let verdict: Verdict = needed ? "inconclusive" : "no-bias-found";
  if (failure) verdict = "broken";
  else if (leading) verdict = "biased";
  return {
    schemaVersion: 1,
    subject: facts.subject,
    verdict,
    alpha,
    size: shape.size,
    samples,
    pick: facts.pick,
    unordered: shape.unordered,
    ...reportedLaw(facts.law),
    items: facts.items ?? null,
    diagnosis: facts.diagnosis ?? null,
    ...(facts.clue && { clue: facts.clue }),
    pattern: leading?.finding(names) ?? null,
    effects: leading ? effectsOf(facts, leading) : [],
    fault: facts.fault ?? null,
    failure,
    sensitivity: main && verdict === "no-bias-found" ? sensitivityFor(facts, main) : null,
    needed,
    reading: facts.reading ?? null,
    warnings: [...(verdict === "biased" && main ? derangementHint(main) : []), ...(facts.warnings ?? [])],
    tests: facts.judged.map(toTestResult),
    skipped: facts.skipped ?? [],
    exact: facts.exact ?? [],
    exactBounds: facts.exactBounds ?? [],
    observations: observeAll(tallies, names),
  };
}

export const observeAll = (tallies: readonly Tally[], names: Names): Observation[] =>
  tallies.map((tally) => observe(tally, names)).sort((a, b) => a.size - b.size);
