import { exactEffect } from "../effects.js";
import { type Analysis, type Budget, FULL_BUDGET, ONE_SIZE_BUDGET, ROUTINE_BUDGET } from "../exact/analyse.js";
import { now } from "../live/clock.js";
import type { Lane } from "../live/lane.js";
import { type LiveAudit, SLICE_MILLISECONDS } from "../live/live-audit.js";
import { ROUTINE_EXACT_SIZE } from "../live/plan.js";
import type { Shape } from "../shape.js";

/** More than any audit has tests, so that a confirmed bias survives the correction for all of them. */
const TESTS_AT_MOST = 1000;

async function analyseOn(audit: LiveAudit, lane: Lane, shape: Shape, budget: Budget, alpha: number): Promise<Analysis> {
  await lane.startExact(audit.trial({ shape }), { shape, budget, level: alpha / TESTS_AT_MOST });
  for (;;) {
    const analysis = await lane.advanceExact(SLICE_MILLISECONDS);
    if (analysis) return analysis;
    audit.reportProgress();
  }
}

/** The exact analysis of each small size, from the least, until one is declined: a larger would be too. */
export async function probeExact(audit: LiveAudit, lane: Lane, alpha: number): Promise<Analysis[]> {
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
      : await analyseOn(audit, lane, shape, { ...budget, seconds: (until - now()) / 1000 }, alpha);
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
        distribution.status === "exact"
          ? exactEffect(distribution)
          : `With ${shape.size} cards, the total variation from fair is at least ${distance.toPrecision(3)}.`,
    });
  }
  return analyses;
}
