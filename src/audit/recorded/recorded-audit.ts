import { InputError } from "../../input-error.js";
import { grouped } from "../../text/words.js";
import { BATTERY } from "../checks/battery.js";
import { type Judged, rejections, runChecks } from "../checks/judge.js";
import { type Conclusion, diagnose } from "../diagnosis/diagnose.js";
import { assembleReport } from "../findings/assemble.js";
import type { RowTransform } from "../model/laws/law.js";
import { uniform } from "../model/laws/uniform.js";
import { MAX_ITEMS } from "../model/limits.js";
import { type Names, namesOf } from "../model/names.js";
import type { Options } from "../model/options.js";
import type { Reading, Report, Subject } from "../model/report.js";
import type { Resolved } from "../model/resolve-options.js";
import type { Shape } from "../model/shape.js";
import type { KnownWarning } from "../model/warnings.js";
import { Tallier } from "../tally/tallier.js";
import { MOST_FINGERPRINTS, type Tally } from "../tally/tally.js";
import { isAlwaysSorted, SUCCESSIVE_CHECKS, sortedAmongThemselves } from "./always-sorted.js";
import { unsortHands } from "./hand-orders.js";
import { judgePart } from "./judge-part.js";
import { LawAudit } from "./law-audit.js";
import { neverDrawnWarning } from "./never-drawn.js";
import { compareOpenings } from "./run-openings.js";
import { SortedStretches } from "./sorted-stretches.js";
import { SuitLengths } from "./suit-lengths.js";

const MOST_LISTED_ITEMS = 2000;

export interface RecordShape {
  subject: Subject;
  /** The whole pool, in its original order. A repeated item is listed once for each copy. */
  items: string[];
  /** Items in each draw, or null for whole shuffles. */
  pick: number | null;
  unordered: boolean;
  /** Each row is sorted hands of these sizes. */
  hands?: number[];
  options: Resolved & Pick<Options, "original">;
}

/** Audits rows that were made elsewhere, in bounded memory. */
export class RecordedAudit {
  private readonly alpha: number;
  private readonly names: Names;
  private readonly shape: Shape;
  private readonly asRecorded: Tallier;
  /** Only the last row settles whether draws were recorded sorted, so they are tallied both ways. */
  private readonly asSets: Tallier | null;
  private readonly sorted: SortedStretches | null;
  private readonly transforms: RowTransform[];
  private readonly suitLengths: SuitLengths | null;
  /** Takes all the rows instead, where fair does not mean uniform. */
  private readonly underLaw: LawAudit | null;
  private readonly runStarts: number[] = [];
  private samples: number = 0;

  constructor(private readonly record: RecordShape) {
    const { items, pick, unordered, hands } = record;
    const [size, width] = [items.length, pick ?? items.length];
    if (size < 2 || size > MAX_ITEMS) {
      throw new InputError(`An audit needs from 2 to ${grouped(MAX_ITEMS)} items, and this has ${grouped(size)}.`);
    }
    const { law } = record.options;
    if (unordered && width === size && law.id !== "with-replacement") {
      throw new InputError("Every row holds all of the items, so --unordered leaves nothing to judge. Leave it out.");
    }
    this.alpha = record.options.alpha;
    this.names = namesOf(items);
    this.shape = { size, width, unordered };
    this.underLaw = law.id === "uniform" ? null : new LawAudit(items, this.shape, record.options);
    const hasOrder = !unordered && width > 1 && !this.underLaw;
    this.asRecorded = new Tallier({ ...this.shape, width: Math.min(width, size) });
    this.asSets = hasOrder && width < size ? new Tallier({ ...this.shape, unordered: true }, this.asRecorded) : null;
    this.sorted = hasOrder ? new SortedStretches(this.shape) : null;
    this.transforms = [hands && unsortHands(hands, this.shape), uniform.toUniform(items, this.shape, "copies")].flatMap(
      (one) => one ?? [],
    );
    this.suitLengths = hands ? SuitLengths.of(items, hands) : null;
  }

  /** Takes `count` valid rows, flat, of indices into the items; a repeated item as its first copy. */
  add(rows: Uint32Array, count: number, lines?: ArrayLike<number>): void {
    const shared = new Int32Array(rows.buffer, rows.byteOffset, count * this.shape.width);
    if (this.underLaw) {
      this.underLaw.add(shared, count, (row) => lines?.[row] ?? this.samples + row + 1);
      this.samples += count;
      return;
    }
    const own = this.transforms.length > 0 ? shared.slice() : shared;
    for (const transform of this.transforms) transform(own, count);
    this.suitLengths?.add(own, count);
    this.sorted?.add(own, count, (row) => lines?.[row] ?? this.samples + row + 1);
    this.asRecorded.add(own, count);
    this.asSets?.add(own, count);
    this.samples += count;
  }

  /** For a program: the rows that follow come from a new run. */
  startRun(): void {
    if (this.samples < MOST_FINGERPRINTS && this.runStarts.at(-1) !== this.samples) this.runStarts.push(this.samples);
  }

  /** These rows are one of `parts` that share alpha equally. */
  finish(reading: Reading | null, warnings: KnownWarning[] = [], parts: number = 1): Report {
    const { subject, items, pick } = this.record;
    const { alpha, law } = this.record.options;
    const facts = {
      subject,
      alpha,
      law,
      pick,
      names: this.names,
      items: items.length <= MOST_LISTED_ITEMS ? items : null,
      reading,
    };
    if (this.underLaw) {
      const outcome = this.underLaw.finish(parts);
      const wasSorted = outcome.shape.unordered && !this.shape.unordered;
      return assembleReport({
        ...facts,
        ...outcome,
        warnings: [...warnings, ...(wasSorted ? [SORTED_UNDER_LAW] : [])],
      });
    }
    const recorded = this.asRecorded.tally();
    const sorted = this.samples > 0 ? this.sortedWarning(recorded) : null;
    const tally = sorted && this.asSets ? this.asSets.tally() : recorded;
    const relisted = sorted && subject.kind === "log" ? sortedAmongThemselves(recorded) : null;
    const checks = relisted ? BATTERY.filter(({ id }) => !SUCCESSIVE_CHECKS.includes(id)) : BATTERY;
    const { evidence, skipped } = this.samples > 0 ? runChecks(checks, tally) : { evidence: [], skipped: [] };
    const openings = compareOpenings(tally, this.runStarts);
    if (openings) evidence.push(openings);
    if (this.sorted && !sorted && this.samples > 0) evidence.push(this.sorted.evidence(tally));
    if (this.suitLengths && this.samples > 0) evidence.push(this.suitLengths.evidence());
    const judged = judgePart(evidence, alpha, parts);
    const isBiased = rejections(judged).length > 0;
    const neverDrawn =
      isBiased && this.record.options.original === undefined ? neverDrawnWarning(tally, this.names, alpha) : null;
    const capped = this.samples > MOST_FINGERPRINTS ? REPEATS_CAPPED : null;
    return assembleReport({
      ...facts,
      shape: tally.shape,
      tallies: this.samples > 0 ? [tally] : [],
      judged,
      skipped,
      ...(isBiased && !neverDrawn && this.conclude(tally, judged)),
      warnings: [neverDrawn, ...warnings, sorted, relisted, capped].filter((warning) => warning !== null),
    });
  }

  /** Null unless these are draws whose order says nothing. A program keeps no books, so there it must sort them all. */
  private sortedWarning(recorded: Tally): KnownWarning | null {
    if (!this.asSets || this.record.hands) return null;
    if (isAlwaysSorted(recorded, this.record.items)) return ALWAYS_SORTED;
    return this.record.subject.kind === "log" ? (this.sorted?.bookkeeping(recorded, this.alpha) ?? null) : null;
  }

  private conclude(tally: Tally, judged: Judged[]): Partial<Conclusion> {
    const rejected = (...ids: string[]): Judged | undefined => rejections(judged).find(({ id }) => ids.includes(id));
    // The order within a hand is ours, so no algorithm can be told from it.
    if (this.record.hands && !rejected("repeats", "fresh-start")) return { telling: rejected("suit-lengths") };
    const origin = this.record.subject.kind === "program" ? "program" : "record";
    return diagnose([{ ...tally, runStarts: this.runStarts }], judged, this.names, origin);
  }
}

const ALWAYS_SORTED: KnownWarning = {
  id: "recorded-sorted",
  message: "Every draw was recorded sorted, so only which items were drawn was judged, not their order.",
};

const SORTED_UNDER_LAW: KnownWarning = {
  id: "recorded-sorted",
  message: "All or many draws were recorded sorted, so only which items were drawn was judged, not their order.",
};

const REPEATS_CAPPED: KnownWarning = {
  id: "repeats-capped",
  message: `Repeated shuffles were looked for among the first ${grouped(MOST_FINGERPRINTS)} rows only.`,
};
