import { poissonAtLeast } from "../../stats/gamma-tails.js";
import { counted, grouped } from "../../text/words.js";
import type { Evidence } from "../checks/judge.js";
import { firstOccurrences } from "../tally/fingerprints.js";
import { expectedRepeats } from "../tally/repeat-pattern.js";
import { openingsOf, runsOf } from "../tally/runs.js";
import type { Tally } from "../tally/tally.js";

/** Whether separate runs of a program begin with the same shuffles. `runStarts` holds each run's first row. */
export function compareOpenings(tally: Tally, runStarts: readonly number[]): Evidence | null {
  if (runStarts.length < 2) return null;
  const openings = openingsOf(tally, runsOf({ ...tally, runStarts }, firstOccurrences(tally.fingerprints)));
  if (!openings) return null;
  const { runs, bits, twins } = openings;
  return {
    id: "fresh-start",
    size: tally.shape.size,
    probe: null,
    statistic: twins.length,
    pValue: poissonAtLeast(twins.length, expectedRepeats(runs.length, 2 ** bits)),
    finding: () =>
      `${grouped(twins.length)} of ${counted(runs.length, "run")} began with the same shuffles as an earlier run.`,
  };
}
