// What a full and a short audit of lifted code share.
import { statedWay, type Way } from "../../audit/live/calling/way.js";
import type { Report } from "../../audit/model/report.js";
import { type LiftedShuffle, NOT_JUDGED } from "../../source/types.js";

/** Lifted code is always called on the numbers from 0, and turns them into what it expects by itself. */
export const wayOf = ({ size, pick, usesMathRandom, notes, warnings }: LiftedShuffle): Way => ({
  ...statedWay({}),
  implied: { otherDecks: false, ...(size !== null && { size }), ...(pick !== null && { pick }) },
  hasOurGenerator: !usesMathRandom,
  notes,
  warnings: warnings.map((message) => ({ id: "falsy-items", message })),
});

/** The reason, if the code failed only because something that we stood in for came to matter. */
export function reasonNotJudged({ failure }: Report): string | null {
  const reason = failure?.message.split(NOT_JUDGED)[1];
  return reason ? reason[0].toUpperCase() + reason.slice(1) : null;
}
