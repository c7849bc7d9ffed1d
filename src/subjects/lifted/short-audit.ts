import { type Plan, planAudit } from "../../audit/live/plan.js";
import { runAudit } from "../../audit/live/run-audit.js";
import type { AuditOptions } from "../../audit/model/options.js";
import type { Report } from "../../audit/model/report.js";
import { resolveOptions } from "../../audit/model/resolve-options.js";
import type { LiftedShuffle } from "../../source/types.js";
import { Unfinished } from "../function/child-runner.js";
import { GUARD_HANG_SECONDS, type Guard } from "./guard.js";
import { reasonNotJudged, wayOf } from "./lifted-way.js";

/** Samples at the main size, which is 52 unless the code fixes it; the other sizes, and the samples at each. */
export const SHORT_PLAN: { samples: number; sizes: number[]; samplesEach: number } = {
  samples: 4000,
  sizes: [2, 3, 4, 10],
  samplesEach: 4000,
};
/** Of processor time, so that a busy machine gives the same result. Most shuffles need under one. */
const WORK_SECONDS = 20;

function planFor(options: AuditOptions): Plan {
  const { main, others, ...rest } = planAudit(options, 1);
  const { samples, sizes, samplesEach } = SHORT_PLAN;
  const least = others[0]?.shape.size;
  return {
    ...rest,
    main: { ...main, samples: Math.min(samples, Math.ceil((samples * 200) / main.shape.size)) },
    others: others
      .filter(({ shape }) => shape.size === least || sizes.includes(shape.size))
      .map(({ shape }) => ({ shape, samples: samplesEach })),
    // How far these two get depends on the clock.
    exactShapes: [],
    longList: 0,
    seconds: Infinity,
  };
}

/** A quick audit whose result is the same on every run. */
export async function shortAudit(
  guard: Guard,
  shuffle: LiftedShuffle,
  { name, alpha }: { name: string; alpha: number },
): Promise<{ report: Report } | { notJudged: string }> {
  const runner = guard.start();
  runner.mostWorkSeconds = runner.workSeconds + WORK_SECONDS;
  try {
    await runner.load({
      locator: { kind: "lifted", shuffle },
      settings: { seed: "short audit", source: null, hangSeconds: GUARD_HANG_SECONDS },
      wantsDraw: false,
      clock: null,
      cacheFolder: null,
    });
    const report = await runAudit({
      subject: { kind: "function", name },
      host: { runner, secondRunner: null, withFreshProcess: null },
      options: resolveOptions({ alpha }, "function"),
      source: null,
      effort: 1,
      way: wayOf(shuffle),
      planFor,
    });
    const notJudged = reasonNotJudged(report);
    return notJudged === null ? { report } : { notJudged };
  } catch (error) {
    if (error instanceof Unfinished) return { notJudged: error.sentence };
    throw error;
  } finally {
    runner.mostWorkSeconds = Infinity;
    guard.signal?.throwIfAborted();
  }
}
