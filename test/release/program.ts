// Compiled against the built package, never run. It uses every released type, field, option and signature.
import { Readable } from "node:stream";
import * as main from "fairshuffle";
import * as known from "fairshuffle/algorithms";
import * as Audit from "fairshuffle/audit";
import * as lines from "fairshuffle/lines";

type Includes<Whole, Part extends Whole> = Part;

export type Fields = [
  Pick<
    Audit.Report,
    | "schemaVersion"
    | "subject"
    | "verdict"
    | "alpha"
    | "size"
    | "samples"
    | "pick"
    | "unordered"
    | "items"
    | "diagnosis"
    | "pattern"
    | "effects"
    | "fault"
    | "failure"
    | "sensitivity"
    | "needed"
    | "reading"
    | "warnings"
    | "tests"
    | "skipped"
    | "exact"
    | "exactBounds"
    | "observations"
  >,
  Pick<Audit.Subject, "kind" | "name">,
  Pick<Audit.Diagnosis, "id" | "summary" | "fix" | "parameter">,
  Pick<Audit.Failure, "kind" | "message" | "input">,
  Pick<Audit.Sensitivity, "summary" | "positionBias" | "blindSpots">,
  Pick<Audit.Needed, "samples" | "summary">,
  Pick<Audit.Reading, "notes" | "skippedRows">,
  Pick<Audit.Warning, "id" | "message">,
  Pick<Audit.TestResult, "id" | "size" | "probe" | "statistic" | "pValue" | "adjustedPValue" | "rejected">,
  Pick<Audit.Skipped, "id" | "size" | "reason">,
  Pick<Audit.Observation, "size" | "samples" | "orders" | "position" | "transitions" | "distributions" | "single">,
  Pick<Audit.OrderFrequencies, "kind" | "labels" | "counts" | "expected" | "band">,
  Pick<Audit.PositionTable, "itemEdges" | "positionEdges" | "counts" | "deviations" | "intervals" | "noise">,
  Pick<
    Audit.TransitionTable,
    "order" | "state" | "from" | "to" | "counts" | "chances" | "intervals" | "fair" | "noise"
  >,
  Pick<Audit.Distribution, "test" | "label" | "values" | "counts" | "expected">,
  Pick<
    Audit.ExactDistribution,
    | "status"
    | "size"
    | "totalVariation"
    | "orders"
    | "likeliest"
    | "rarest"
    | "impossible"
    | "leaves"
    | "tapes"
    | "tree"
  >,
  Pick<Audit.BoundedDistribution, "status" | "size" | "totalVariationBounds" | "reason">,
  Pick<Audit.DeclinedDistribution, "status" | "size" | "reason">,
  Pick<known.Algorithm, "id" | "name" | "fair" | "explanation" | "fix" | "code" | "shuffle">,
];

export type Members = [
  Includes<Audit.Verdict, "no-bias-found" | "biased" | "broken" | "inconclusive">,
  Includes<
    Audit.DiagnosisId,
    | "naive-swap"
    | "sattolo"
    | "random-comparator"
    | "rounded-index"
    | "modulo-bias"
    | "frozen-item"
    | "too-few-swaps"
    | "too-few-riffles"
    | "cut-only"
    | "tied-keys"
    | "fixed-parity"
    | "order-kept"
    | "depends-on-values"
    | "small-seed"
    | "clock-seed"
    | "same-every-start"
    | "related-seeds"
    | "recorded-sorted"
  >,
  Includes<Audit.Subject["kind"], "function" | "algorithm" | "program" | "log">,
  Includes<Audit.Failure["kind"], "not-a-permutation" | "threw" | "hung" | "exited" | "out-of-memory">,
  Includes<Audit.Report["fault"], "algorithm" | "generator" | null>,
  Includes<Audit.Interval, [number, number]>,
  Includes<Audit.DecisionTree, { order: string } | { branches: { chance: string; next: { order: string } }[] }>,
  Includes<Audit.LogItem, number | bigint | string | { rank: string | number; suit: string }>,
  Includes<main.Seed, string | number | bigint | Uint8Array>,
  Includes<lines.LinesInput, string | URL | AsyncIterable<Uint8Array | string>>,
];

const random: main.Random = main.createRandom(1);
const options: main.ShuffleOptions = { seed: undefined, random: Math.random };
const cards: string[] = main.shuffle(main.standardDeck(), options);
main.createRandom()() + random.below(6);
main.shuffle(new Uint8Array(3), { seed: 1 }) satisfies Uint8Array;
main.toShuffled(new Set(cards), { random }) satisfies string[];
main.sample(cards.values(), 2, options) satisfies string[];
main.permutation(3, options) satisfies Uint32Array;
main.deal(cards, 4, 13) satisfies string[][];
main.rank(Uint8Array.of(0)) satisfies bigint;
[main.unrank(3, 4n), main.unrank(3, 4), main.lehmerCode([0])] satisfies number[][];
main.bitsNeeded(52) satisfies number;

known.algorithms satisfies readonly known.Algorithm[];
known.findAlgorithm("sattolo") satisfies known.Algorithm | undefined;
known.riffle(7).shuffle(cards, random) satisfies string[];
known.exactPositions("sattolo", 3) satisfies number[][] | null;
known.riffleTotalVariation(52, 7) satisfies number;

const shuffler: Audit.Shuffler = (deck: string[], seed: number) => main.shuffle(deck, { seed });
const auditOptions: Audit.AuditOptions = {
  size: 5,
  samples: 100,
  alpha: 0.01,
  seed: 1 as string | number | bigint,
  seeded: true,
  pick: 2,
  unordered: true,
  otherDecks: false,
  exact: 3,
  timeLimit: 1,
  name: "mine",
  onProgress: ({ done, total, observations }: Audit.Progress) => observations()[done / total].size,
};
const logOptions: Audit.AuditLogOptions = {
  size: 5,
  samples: 100,
  pick: 2,
  original: "A B" as string | readonly Audit.LogItem[],
  skipInvalid: true,
  unordered: true,
  alpha: 0.01,
};
const report: Audit.Report = await Audit.audit((deck) => deck.sort((a, b) => a - b));
[
  Audit.audit(shuffler, auditOptions),
  Audit.assertFair(shuffler, auditOptions),
  Audit.assertFair(async (deck) => deck),
  Audit.auditLog([[1, "A"], Uint8Array.of(1)], logOptions),
  Audit.auditLog(Readable.from([])),
] satisfies Promise<Audit.Report>[];
new Audit.UnfairShuffleError(report) satisfies Error & { report: Audit.Report };
Audit.exactDistribution(shuffler, 3) satisfies
  | Audit.ExactDistribution
  | Audit.BoundedDistribution
  | Audit.DeclinedDistribution;
report.warnings.some(({ id }) => id === "an id of a later release");
report.tests.some(({ id, probe }) => id === "an id of a later release" || probe === "a probe of a later release");

const linesOptions: lines.LinesOptions = {
  seed: 1 as main.Seed,
  count: 1,
  repeat: true,
  header: 1 as number | boolean,
  csv: true,
  zeroTerminated: true,
  memory: 1 as number | string,
  tempDir: ".",
  signal: AbortSignal.abort(),
};
const result: lines.LinesResult = await lines.shuffleLines(["a", Readable.from([])], process.stdout, linesOptions);
result.records satisfies number;
await lines.shuffleLines("a", new URL("file:///b"));
