import { observeAll } from "../../src/audit/findings/assemble.js";
import type { Runner } from "../../src/audit/live/runner.js";
import { CARD_NAMES } from "../../src/audit/model/names.js";
import type { Progress as AuditProgress } from "../../src/audit/model/options.js";
import type { Observation } from "../../src/audit/model/report.js";
import { mergeTallies } from "../../src/audit/tally/tally.js";
import type { Progress } from "./messages.js";

/** Drawing takes time from the audit, and charts that change faster than this cannot be read. */
const MILLISECONDS_BETWEEN = 300;
/** The audit counts only its sampling. The probes and the exact analysis come after. */
const SAMPLING_SHARE = 0.85;

/** The audit has nothing to show until its main size is done, so until then the runners are asked directly. */
async function observationsNow(progress: AuditProgress, runners: Runner[]): Promise<Observation[]> {
  const finished = progress.observations();
  if (finished.length > 0) return finished;
  const tallies = await Promise.all(runners.map((runner) => runner.tally()));
  return observeAll([tallies.reduce(mergeTallies)], CARD_NAMES);
}

/** A listener for an audit's progress, which sends the page something to draw a few times a second. */
export function previewer(runners: Runner[], send: (progress: Progress) => void): (progress: AuditProgress) => void {
  let nextAt = 0;
  let drawn = 0;
  return (progress) => {
    if (performance.now() < nextAt || progress.done === drawn) return;
    nextAt = Number.POSITIVE_INFINITY;
    drawn = progress.done;
    void observationsNow(progress, runners)
      // A runner that has failed fails the audit's own call too, which reports it.
      .catch(() => [])
      .then((observations) => {
        send({ kind: "progress", share: (SAMPLING_SHARE * progress.done) / progress.total, observations });
        nextAt = performance.now() + MILLISECONDS_BETWEEN;
      });
  };
}
