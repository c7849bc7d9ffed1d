import { DECK_BATTERY } from "../../checks/battery.js";
import { runChecks } from "../../checks/judge.js";
import { derangementHint } from "../../findings/law-hints.js";
import { type Names, namesOf } from "../../model/names.js";
import { wholeShape } from "../../model/shape.js";
import { SubjectFailure } from "../calling/call-setup.js";
import { DECKS, deckOf } from "../calling/decks.js";
import type { LiveAudit } from "../live-audit.js";
import type { Runner } from "../runner.js";

const OTHER_DECKS = ["numbers", "strings", "objects", "falsy", "equal"] as const;

const FEW_CALLS = 20;

/** An empty deck and a deck of one have only one order, so all that can go wrong is that the subject breaks. */
async function tryTinyDecks(audit: LiveAudit, runner: Runner): Promise<void> {
  const { size, pick } = audit.options;
  if (size !== undefined || (pick ?? 1) > 1) return;
  for (const tiny of pick === undefined ? [0, 1] : [1])
    await runner.deal(audit.setup({ shape: wholeShape(tiny) }), FEW_CALLS, 10);
}

/** Sound code may use these to mark an empty slot, and few decks hold them, so losing them is only a warning. */
async function tryNullish(audit: LiveAudit, runner: Runner): Promise<void> {
  try {
    await runner.deal(audit.setup(audit.plan.deckProbe, { deck: "nullish" }), FEW_CALLS, 10);
  } catch (error) {
    if (!(error instanceof SubjectFailure) || !["threw", "not-a-permutation"].includes(error.failure.kind)) throw error;
    audit.warnings.push({
      id: "nullish-items",
      message: `It fails on a deck that holds ${DECKS.nullish.label}. ${error.message}`,
    });
  }
}

export async function probeOtherDecks(audit: LiveAudit, runner: Runner): Promise<void> {
  const stage = audit.plan.deckProbe;
  // Under another law each item has a place or a weight of its own, so no two may be equal, and one alone has no
  // derangement. That holds too for a subject that makes derangements without our having been told.
  const isPlain = audit.options.law.id === "uniform" && derangementHint(audit.tallies[0]).length === 0;
  if (isPlain && audit.hasTimeFor("tiny-decks", 1)) await tryTinyDecks(audit, runner);
  for (const [done, deck] of OTHER_DECKS.entries()) {
    if (deck === "equal" && !isPlain) continue;
    if (!audit.hasTimeFor(`${deck}-deck`, stage.shape.size)) continue;
    const timeShare = 0.5 / (OTHER_DECKS.length - done);
    const { tally } = await audit.sample(audit.setup(stage, { deck }), stage.samples, { timeShare, runners: [runner] });
    audit.evidence.push(
      ...runChecks(DECK_BATTERY, tally, `${deck}-deck`).evidence.map((entry) => ({
        ...entry,
        finding: (names: Names) =>
          `${entry.finding(deck === "equal" ? namesOf(deckOf(deck, stage.shape.size).map(String)) : names)} The deck held ${DECKS[deck].label}.`,
      })),
    );
  }
  if (audit.hasTimeFor("nullish-deck", stage.shape.size)) await tryNullish(audit, runner);
}
