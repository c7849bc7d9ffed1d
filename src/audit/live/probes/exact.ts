import { percent } from "../../../text/words.js";
import { type Analysis, type Budget, FULL_BUDGET, ONE_SIZE_BUDGET, ROUTINE_BUDGET } from "../../exact/analyse.js";
import { exactEffect } from "../../findings/effects.js";
import type { Shape } from "../../model/shape.js";
import { type LiveAudit, SLICE_MILLISECONDS } from "../live-audit.js";
import { ROUTINE_EXACT_SIZE } from "../plan.js";
import type { Runner } from "../runner.js";
import { now } from "../stand-ins/real-clock.js";

/** More than any audit has tests, so that a confirmed bias survives the correction for all of them. */
const TESTS_AT_MOST = 1000;

async function analyseOn(
  audit: LiveAudit,
  runner: Runner,
  shape: Shape,
  budget: Budget,
  alpha: number,
): Promise<Analysis> {
  await runner.startExact(audit.setup({ shape }), {
    shape,
    budget,
    level: alpha / TESTS_AT_MOST,
    law: audit.options.law,
  });
  for (;;) {
    const analysis = await runner.advanceExact(SLICE_MILLISECONDS);
    if (analysis) return analysis;
    audit.reportProgress();
  }
}

/** The exact analysis of each small size, from the least, until one is declined: a larger would be too. */
export async function probeExact(audit: LiveAudit, runner: Runner, alpha: number): Promise<Analysis[]> {
  const isRequested = audit.options.exact !== undefined;
  const unasked = (audit.options.size ?? 0) > ROUTINE_EXACT_SIZE ? ONE_SIZE_BUDGET : ROUTINE_BUDGET;
  const budget = isRequested ? FULL_BUDGET : unasked;
  const until = now() + Math.min(1000 * budget.seconds, isRequested ? Infinity : audit.millisecondsLeft);
  const analyses: Analysis[] = [];
  let refusal = audit.options.seeded ? "a seeded function makes its own draws" : null;
  for (const shape of audit.plan.exactShapes) {
    if (now() >= until) refusal ??= "the time limit was reached";
    const analysis = refusal
      ? null
      : await analyseOn(audit, runner, shape, { ...budget, seconds: (until - now()) / 1000 }, alpha);
    // With two cards, a faulty loop may have nothing to draw; so that refusal says nothing of three.
    const reason = analysis?.distribution.status === "declined" ? analysis.distribution.reason : refusal;
    if (reason !== null) audit.skipped.push({ id: "exact", size: shape.size, reason });
    if (shape !== audit.plan.exactShapes[0]) refusal = reason;
    if (!analysis || reason !== null) continue;
    const { distribution, distance, pValue } = analysis;
    analyses.push(analysis);
    audit.evidence.push({
      id: "exact",
      size: shape.size,
      probe: null,
      statistic: distance,
      pValue,
      finding: () =>
        distribution.status === "exact" && audit.options.law.id === "uniform"
          ? exactEffect(distribution)
          : `With ${shape.size} cards and an ideal generator, at least ${percent(distance)} of the chance goes to the wrong results.`,
    });
  }
  return analyses;
}
