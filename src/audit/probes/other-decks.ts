import { DECK_BATTERY } from "../checks/battery.js";
import { runChecks } from "../judge.js";
import { DECKS, type DeckId } from "../live/decks.js";
import type { Lane } from "../live/lane.js";
import type { LiveAudit } from "../live/live-audit.js";
import { SubjectFailure } from "../live/trial.js";
import { wholeShape } from "../shape.js";
import type { Names } from "../words.js";

export const OTHER_DECKS: DeckId[] = ["numbers", "strings", "objects", "falsy", "equal"];

const FEW_CALLS = 20;

/** An empty deck and a deck of one have only one order, so all that can go wrong is that the subject breaks. */
async function tryTinyDecks(audit: LiveAudit, lane: Lane): Promise<void> {
  const { size, pick } = audit.options;
  if (size !== undefined || (pick ?? 1) > 1) return;
  for (const tiny of pick === undefined ? [0, 1] : [1])
    await lane.deal(audit.trial({ shape: wholeShape(tiny) }), FEW_CALLS, 10);
}

/** Sound code may use these to mark an empty slot, and few decks hold them, so losing them is only a warning. */
async function tryNullish(audit: LiveAudit, lane: Lane): Promise<void> {
  try {
    await lane.deal(audit.trial(audit.plan.deckProbe, { deck: "nullish" }), FEW_CALLS, 10);
  } catch (error) {
    if (!(error instanceof SubjectFailure) || !["threw", "not-a-permutation"].includes(error.failure.kind)) throw error;
    audit.warnings.push({
      id: "nullish-items",
      message: `It fails on a deck that holds ${DECKS.nullish.label}. ${error.message}`,
    });
  }
}

export async function probeOtherDecks(audit: LiveAudit, lane: Lane): Promise<void> {
  const stage = audit.plan.deckProbe;
  if (audit.hasTimeFor("tiny-decks", 1)) await tryTinyDecks(audit, lane);
  for (const [done, deck] of OTHER_DECKS.entries()) {
    if (!audit.hasTimeFor(`${deck}-deck`, stage.shape.size)) continue;
    const timeShare = 0.5 / (OTHER_DECKS.length - done);
    const { tally } = await audit.sample(audit.trial(stage, { deck }), stage.samples, { timeShare, lanes: [lane] });
    audit.evidence.push(
      ...runChecks(DECK_BATTERY, tally, `${deck}-deck`).evidence.map((entry) => ({
        ...entry,
        finding: (names: Names) => `${entry.finding(names)} The deck held ${DECKS[deck].label}.`,
      })),
    );
  }
  if (audit.hasTimeFor("nullish-deck", stage.shape.size)) await tryNullish(audit, lane);
}
