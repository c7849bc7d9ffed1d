import { sumTwoSided } from "../../../stats/sum-tail.js";
import { withReplacement } from "../../model/laws/with-replacement.js";
import type { KnownWarning } from "../../model/warnings.js";
import { SubjectFailure } from "../calling/call-setup.js";
import type { LiveAudit } from "../live-audit.js";

const CALLS = 400;
const PLAUSIBLE = 1e-4;

const HINT: KnownWarning = {
  id: "other-law",
  message:
    "Items repeat as often as independent draws would. If that is meant, as with dice, audit it with --with-replacement and --pick (in code, withReplacement: true).",
};

/** For a function that repeated an item: whether it does so as often as drawing with replacement would. */
export async function replacementHint(audit: LiveAudit): Promise<KnownWarning[]> {
  const { shape } = audit.plan.deckProbe;
  const count = withReplacement(null).rowCount(shape);
  if (!count || audit.options.law.id !== "uniform") return [];
  try {
    const setup = audit.setup({ shape }, { law: { id: "with-replacement", weights: null } });
    const { rows } = await audit.runners[0].deal(setup, CALLS, 500);
    const different = rows.reduce((total, row) => total + new Set(row).size, 0);
    const repeats = different < rows.length * shape.width;
    return repeats && sumTwoSided(count.law(), rows.length, different) > PLAUSIBLE ? [HINT] : [];
  } catch (error) {
    if (error instanceof SubjectFailure) return [];
    throw error;
  }
}
