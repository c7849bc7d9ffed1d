import { InputError } from "../../input-error.js";
import { grouped } from "../../text/words.js";
import { BATTERY } from "../checks/battery.js";
import { type Judged, judge, rejections, runChecks } from "../checks/judge.js";
import { type Conclusion, diagnose } from "../diagnosis/diagnose.js";
import { assembleReport } from "../findings/assemble.js";
import type { RowTransform } from "../model/laws/law.js";
import { uniform } from "../model/laws/uniform.js";
import { MAX_ITEMS } from "../model/limits.js";
import { type Names, namesOf } from "../model/names.js";
import type { Options } from "../model/options.js";
import type { Reading, Report, Subject } from "../model/report.js";
import type { Resolved } from "../model/resolve-options.js";
import { isWhole, type Shape } from "../model/shape.js";
import type { KnownWarning } from "../model/warnings.js";
import { Tallier } from "../tally/tallier.js";
import { MOST_FINGERPRINTS, type Tally } from "../tally/tally.js";
import { isAlwaysSorted } from "./always-sorted.js";
import { LawAudit } from "./law-audit.js";
import { compareOpenings } from "./run-openings.js";
import { SortedStretches } from "./sorted-stretches.js";

const MOST_LISTED_ITEMS = 2000;

export interface RecordShape {
  subject: Subject;
  /** The whole pool, in its original order. A repeated item is listed once for each copy. */
  items: string[];
  /** Items in each draw, or null for whole shuffles. */
  pick: number | null;
  unordered: boolean;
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
  private readonly toUniform: RowTransform | null;
  /** Takes all the rows instead, where fair does not mean uniform. */
  private readonly underLaw: LawAudit | null;
  private readonly runStarts: number[] = [];
  private samples: number = 0;

  constructor(private readonly record: RecordShape) {
    const { items, pick, unordered } = record;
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
    this.asSets = hasOrder && width < size ? new Tallier({ ...this.shape, unordered: true }) : null;
    this.sorted = hasOrder ? new SortedStretches(this.shape) : null;
    this.toUniform = uniform.toUniform(items, this.shape, "copies");
  }

  /** Takes `count` valid rows, flat, of indices into the items; a repeated item as its first copy. */
  add(rows: Uint32Array, count: number, lines?: ArrayLike<number>): void {
    const shared = new Int32Array(rows.buffer, rows.byteOffset, count * this.shape.width);
    if (this.underLaw) {
      this.underLaw.add(shared, count, (row) => lines?.[row] ?? this.samples + row + 1);
      this.samples += count;
      return;
    }
    const own = this.toUniform ? shared.slice() : shared;
    this.toUniform?.(own, count);
    this.sorted?.add(own, count, (row) => lines?.[row] ?? this.samples + row + 1);
    this.asRecorded.add(own, count);
    this.asSets?.add(own, count);
    this.samples += count;
  }

  /** For a program: the rows that follow come from a new run. */
  startRun(): void {
    if (this.samples < MOST_FINGERPRINTS && this.runStarts.at(-1) !== this.samples) this.runStarts.push(this.samples);
  }

  finish(reading: Reading | null, warnings: KnownWarning[] = []): Report {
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
      const outcome = this.underLaw.finish();
      const wasSorted = outcome.shape.unordered && !this.shape.unordered;
      return assembleReport({
        ...facts,
        ...outcome,
        warnings: [...warnings, ...(wasSorted ? [SORTED_UNDER_LAW] : [])],
      });
    }
    const recorded = this.asRecorded.tally();
    const sets = this.samples > 0 && this.asSets && isAlwaysSorted(recorded, items) ? this.asSets.tally() : null;
    const tally = sets ?? recorded;
    const { evidence, skipped } = this.samples > 0 ? runChecks(BATTERY, tally) : { evidence: [], skipped: [] };
    const openings = compareOpenings(tally, this.runStarts);
    if (openings) evidence.push(openings);
    if (this.sorted && !sets && this.samples > 0) evidence.push(this.sorted.evidence(tally));
    const judged = judge(evidence, this.alpha);
    return assembleReport({
      ...facts,
      shape: tally.shape,
      tallies: this.samples > 0 ? [tally] : [],
      judged,
      skipped,
      ...(rejections(judged).length > 0 && this.conclude(tally, judged)),
      warnings: [
        ...warnings,
        ...(sets ? [ALWAYS_SORTED] : []),
        ...(this.samples > MOST_FINGERPRINTS ? [REPEATS_CAPPED] : []),
      ],
    });
  }

  private conclude(tally: Tally, judged: Judged[]): Conclusion {
    const rejected = (...ids: string[]): Judged | undefined => rejections(judged).find(({ id }) => ids.includes(id));
    const origin = this.record.subject.kind === "program" ? "program" : "record";
    // A program's output is no record, and nobody writes a whole shuffle down sorted.
    const tooManySorted = origin === "record" && !isWhole(tally.shape) && rejected("sorted-rows", "sorted-stretch");
    const inStretches = tooManySorted && this.sorted?.diagnoseStretches(tally);
    if (inStretches) return { diagnosis: inStretches, telling: tooManySorted };
    // Scattered sorted rows are weaker evidence: several faulty shuffles leave those too.
    const conclusion = diagnose([{ ...tally, runStarts: this.runStarts }], judged, this.names, origin);
    const scattered = !conclusion.diagnosis && tooManySorted && this.sorted?.diagnoseScattered(tally);
    return scattered ? { diagnosis: scattered, telling: tooManySorted } : conclusion;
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
