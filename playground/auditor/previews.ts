import { observeAll } from "../../src/audit/assemble.js";
import type { Lane } from "../../src/audit/live/lane.js";
import type { Progress as AuditProgress } from "../../src/audit/options.js";
import type { Observation } from "../../src/audit/report.js";
import { mergeTallies } from "../../src/audit/tally/tally.js";
import { CARD_NAMES } from "../../src/audit/words.js";
import type { Progress } from "./messages.js";

/** Drawing takes time from the audit, and charts that change faster than this cannot be read. */
const MILLISECONDS_BETWEEN = 300;
/** The audit counts only its sampling. The probes and the exact analysis come after. */
const SAMPLING_SHARE = 0.85;

/** The audit has nothing to show until its main size is done, so until then the lanes are asked directly. */
async function observationsNow(progress: AuditProgress, lanes: Lane[]): Promise<Observation[]> {
  const finished = progress.observations();
  if (finished.length > 0) return finished;
  const tallies = await Promise.all(lanes.map((lane) => lane.tally()));
  return observeAll([tallies.reduce(mergeTallies)], CARD_NAMES);
}

/** A listener for an audit's progress, which sends the page something to draw a few times a second. */
export function previewer(lanes: Lane[], send: (progress: Progress) => void): (progress: AuditProgress) => void {
  let nextAt = 0;
  let drawn = 0;
  return (progress) => {
    if (performance.now() < nextAt || progress.done === drawn) return;
    nextAt = Number.POSITIVE_INFINITY;
    drawn = progress.done;
    void observationsNow(progress, lanes)
      // A lane that has failed fails the audit's own call too, which reports it.
      .catch(() => [])
      .then((observations) => {
        send({ kind: "progress", share: (SAMPLING_SHARE * progress.done) / progress.total, observations });
        nextAt = performance.now() + MILLISECONDS_BETWEEN;
      });
  };
}
