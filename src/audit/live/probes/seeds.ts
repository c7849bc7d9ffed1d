import { show } from "../../../text/show.js";
import { listed } from "../../../text/words.js";
import { SEED_BATTERY } from "../../checks/battery.js";
import { runChecks } from "../../checks/judge.js";
import type { Names } from "../../model/names.js";
import { logOutcomeCount } from "../../model/shape.js";
import { repeatPattern } from "../../tally/repeat-pattern.js";
import { SubjectFailure } from "../calling/call-setup.js";
import { SEED_FAMILIES, type Seed, type SeedFamilyId } from "../calling/seeds.js";
import type { LiveAudit } from "../live-audit.js";
import type { Runner } from "../runner.js";

const PROBED_FAMILIES = ["consecutive", "fractions", "text"] as const;
type ProbedFamily = (typeof PROBED_FAMILIES)[number];

/** 0 and "" are here because `seed || somethingElse` is a common slip. */
const REPLAYED_SEEDS: Seed[] = [0, 1, 42, 0.5, "", "11", "hello"];

/** The rows that one seed gives; null if the subject refuses it by throwing. */
async function rowsFrom(audit: LiveAudit, runner: Runner, seed: Seed, count: number): Promise<string[] | null> {
  try {
    const { rows } = await runner.deal(audit.setup(audit.plan.main, { seeds: { fixed: seed } }), count, 20);
    return rows.map(String);
  } catch (error) {
    if (error instanceof SubjectFailure && error.failure.kind === "threw") return null;
    throw error;
  }
}

/** Numbers, unless the subject takes only text. If it takes neither, the sweep will show how it fails. */
export async function chooseSeedFamily(audit: LiveAudit): Promise<SeedFamilyId> {
  const takes = async (family: SeedFamilyId): Promise<boolean> =>
    (await rowsFrom(audit, audit.runners[0], SEED_FAMILIES[family].seedAt(0), 1)) !== null;
  return !(await takes("scattered")) && (await takes("scattered-text")) ? "scattered-text" : "scattered";
}

/** Each seed is used several times in each process, and once more after the others. One difference is proof. */
async function probeRepeatability(audit: LiveAudit): Promise<void> {
  const { runners } = audit;
  const results = new Map<Seed, Set<string>>(REPLAYED_SEEDS.map((seed) => [seed, new Set()]));
  for (const runner of [runners[0], runners[runners.length - 1]]) {
    for (const [seed, rows] of results) {
      for (const row of audit.millisecondsLeft > 0 ? ((await rowsFrom(audit, runner, seed, 8)) ?? []) : [])
        rows.add(row);
    }
  }
  const fickle = REPLAYED_SEEDS.filter((seed) => (results.get(seed)?.size ?? 0) > 1).map(show);
  audit.evidence.push({
    id: "same-seed",
    size: audit.plan.main.shape.size,
    probe: "replayed-seeds",
    statistic: fickle.length,
    pValue: fickle.length > 0 ? 0 : 1,
    finding: () => `The same seed does not give the same order again: so it was with ${listed(fickle, 4)}.`,
  });
}

async function warnOfTruncation(audit: LiveAudit, runner: Runner): Promise<void> {
  if (logOutcomeCount(audit.plan.main.shape) < 40 * Math.LN2) return;
  const [low, high] = [await rowsFrom(audit, runner, 12_345, 1), await rowsFrom(audit, runner, 12_345 + 2 ** 32, 1)];
  if (!low || low[0] !== high?.[0]) return;
  audit.warnings.push({
    id: "seed-truncated",
    message:
      "Seeds that differ by 2^32 give the same order, so at most 2^32 orders can occur: fewer than 13 cards have.",
  });
}

/** Each family is judged apart from the others, since a number and its own text may well agree. */
async function probeFamily(audit: LiveAudit, runner: Runner, family: ProbedFamily, timeShare: number): Promise<void> {
  const stage = audit.plan.seedProbe;
  const { label, seedAt } = SEED_FAMILIES[family];
  const setup = audit.setup(stage, { seeds: { family, first: 0, step: 1 } });
  const { tally, refused } = await audit.sample(setup, stage.samples, {
    timeShare,
    runners: [runner],
    mayRefuse: true,
  });
  if (tally.samples === 0) {
    audit.skipped.push({ id: `${family}-seeds`, size: stage.shape.size, reason: `it refuses ${label} as seeds` });
    return;
  }
  const { example } = repeatPattern(tally);
  const twins = example && refused === 0 ? example.map((row) => show(seedAt(row))).join(" and ") : null;
  audit.evidence.push(
    ...runChecks(SEED_BATTERY, tally, `${family}-seeds`).evidence.map((entry) => ({
      ...entry,
      finding: (names: Names) =>
        `${entry.finding(names)} The seeds were ${label}${twins && entry.id === "repeats" ? `: ${twins} gave the same order` : ""}.`,
    })),
  );
}

export async function probeSeeds(audit: LiveAudit, runner: Runner): Promise<void> {
  const { size } = audit.plan.main.shape;
  if (audit.hasTimeFor("same-seed", size)) await probeRepeatability(audit);
  for (const [done, family] of PROBED_FAMILIES.entries()) {
    if (audit.hasTimeFor(`${family}-seeds`, size))
      await probeFamily(audit, runner, family, 0.5 / (PROBED_FAMILIES.length - done));
  }
  if (audit.millisecondsLeft > 0) await warnOfTruncation(audit, runner);
}
