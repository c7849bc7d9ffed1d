import { BATTERY } from "../../checks/battery.js";
import { type Judged, judge, rejections, runChecks, strongest } from "../../checks/judge.js";
import type { Report } from "../../model/report.js";
import type { KnownWarning } from "../../model/warnings.js";
import type { LiveAudit } from "../live-audit.js";

/** A bias this plain would surely show again, so its absence means something. */
const SURE_TO_RECUR = 1e-15;

export const MATH_RANDOM_WARNING: KnownWarning = {
  id: "math-random",
  message:
    "It draws from Math.random, which can be predicted, and whose 128 bits of state cannot reach all orders of 35 cards or more. Where anything is at stake, use a secure source.",
};

/** How often one shuffle calls Math.random, on average. */
export async function mathRandomCalls(audit: LiveAudit): Promise<number> {
  const { draws, rows } = await audit.runners[0].deal(audit.setup(audit.plan.main, { secure: true }), 4, 10);
  return draws / rows.length;
}

export const usesMathRandom = async (audit: LiveAudit): Promise<boolean> => (await mathRandomCalls(audit)) > 0;

/** Runs the subject again with a secure generator in the place of its own. Null if that settles nothing. */
export async function findFault(audit: LiveAudit, judged: readonly Judged[], alpha: number): Promise<Report["fault"]> {
  const rejected = rejections(judged);
  // The exact analysis assumes an ideal generator already.
  if (rejected.some(({ id }) => id === "exact")) return "algorithm";
  const worst = strongest(rejected.filter(({ probe }) => probe === null));
  const tally = audit.tallies.find(({ shape }) => shape.size === worst?.size);
  if (!worst || !tally) return null;
  // Most biases show in a fraction of the samples.
  for (const samples of [Math.ceil(tally.samples / 20), tally.samples]) {
    const again = await audit.sample(audit.setup(tally, { secure: true }), samples, { timeShare: 1 });
    if (rejections(judge(runChecks(BATTERY, again.tally).evidence, alpha)).length > 0) return "algorithm";
    if (again.tally.samples < samples) return null;
  }
  return worst.pValue < SURE_TO_RECUR ? "generator" : null;
}
