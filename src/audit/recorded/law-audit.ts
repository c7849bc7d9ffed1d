import { InputError } from "../../input-error.js";
import { binomialAtLeast } from "../../stats/binomial-tails.js";
import { listed } from "../../text/words.js";
import { BATTERY } from "../checks/battery.js";
import { rejections, runChecks } from "../checks/judge.js";
import { diagnoseUnderLaw } from "../diagnosis/under-law.js";
import type { Case } from "../findings/assemble.js";
import type { UnevenLaw } from "../model/laws/law.js";
import { unevenLawOf } from "../model/laws/laws.js";
import { checkLawFits } from "../model/laws/stated-law.js";
import { MAX_UNORDERED_WEIGHTED_PICK } from "../model/limits.js";
import { type Names, namesOf } from "../model/names.js";
import type { Options } from "../model/options.js";
import type { Failure } from "../model/report.js";
import type { Resolved } from "../model/resolve-options.js";
import type { Shape } from "../model/shape.js";
import { FINGERPRINT_WORDS, fingerprintRows } from "../tally/fingerprints.js";
import { lawTallier, type RowSink } from "../tally/law-tallier.js";
import type { Tally } from "../tally/tally.js";
import { judgePart } from "./judge-part.js";

export type LawOutcome = Pick<Case, "shape" | "tallies" | "judged" | "skipped" | "diagnosis" | "failure">;

/**
 * Whether all draws, or too many for chance, were written down in ascending order. `sets` holds the same draws, each in
 * an order that the law could have given, so a fair record is the sorted one of a pair half of the time.
 */
function wasSorted(recorded: Tally, sets: Tally, alpha: number): boolean {
  const { width } = recorded.shape;
  const isSorted = ({ kept }: Tally, start: number): boolean =>
    kept.subarray(start + 1, start + width).every((item, before) => item >= kept[start + before]);
  let [unsorted, onlyRecorded, onlyRestored] = [0, 0, 0];
  for (let start = 0; start < recorded.kept.length; start += width) {
    const [asRecorded, asRestored] = [isSorted(recorded, start), isSorted(sets, start)];
    if (!asRecorded) unsorted++;
    if (asRecorded && !asRestored) onlyRecorded++;
    if (asRestored && !asRecorded) onlyRestored++;
  }
  return unsorted === 0 || binomialAtLeast(onlyRecorded, onlyRecorded + onlyRestored, 0.5) < alpha / 100;
}

/** Judges recorded rows under an uneven law. */
export class LawAudit {
  private readonly law: UnevenLaw;
  private readonly names: Names;
  /** The rows as recorded; then, for draws, as sets, since only the last row settles whether they were written sorted. */
  private sinks: RowSink[] | null = null;
  private failure: Failure | null = null;

  constructor(
    private readonly items: string[],
    private readonly shape: Shape,
    private readonly options: Resolved & Pick<Options, "original">,
  ) {
    this.law = unevenLawOf(options.law) as UnevenLaw;
    this.names = namesOf(items);
    const needsOrder = options.law.id === "derangement" || options.law.weights !== null;
    if (needsOrder && options.original === undefined && !items.every((item) => /^\d+$/.test(item))) {
      throw new InputError(
        `Give the items with --original, in the order ${options.law.weights ? "of their weights" : "that they began in"}: ${listed(
          items.map((_, item) => this.names.short(item)),
          6,
        )}.`,
      );
    }
    if (new Set(items).size < items.length) {
      throw new InputError("Under this law each item must be listed once. Give equal items names of their own.");
    }
    checkLawFits(options.law, shape);
  }

  /**
   * The seed comes from the rows. With one seed for all logs, whatever luck it holds would be in every log whose rows
   * are nearly certain, since those turn into little but the seed's own draws.
   */
  private startSinks(firstRows: Int32Array): RowSink[] {
    const { items, shape } = this;
    const { law } = this.options;
    const seed = new Int32Array(FINGERPRINT_WORDS);
    fingerprintRows(firstRows, firstRows.length, 1, seed, 0);
    const { size, width, unordered } = shape;
    const isDraw = law.id === "with-replacement" || width < Math.min(size, MAX_UNORDERED_WEIGHTED_PICK + 1);
    const shapes = isDraw && width > 1 && !unordered ? [shape, { ...shape, unordered: true }] : [shape];
    return shapes.map((each, index) => lawTallier(law, items, each, `${index} ${seed}`));
  }

  add(rows: Int32Array, count: number, lineOf: (row: number) => number): void {
    const { width } = this.shape;
    for (let row = 0; row < count && !this.failure; row++) {
      const place = this.law.forbiddenPlace?.(rows, row * width, this.shape) ?? -1;
      if (place < 0) continue;
      const message = `In row ${lineOf(row)}, ${this.names.item(rows[row * width + place])} ${this.law.words.forbidden}.`;
      this.failure = {
        kind: "ruled-out",
        message,
        input: listed(Array.from(rows.subarray(row * width, (row + 1) * width), this.names.short), 12),
      };
    }
    if (this.failure) return;
    this.sinks ??= this.startSinks(rows.subarray(0, count * width));
    for (const sink of this.sinks) sink.add(rows.slice(0, count * width), count);
  }

  finish(parts: number): LawOutcome {
    const { failure } = this;
    const [recorded, sets] = (this.sinks ?? []).map((sink) => sink.tally());
    if (failure || !recorded?.samples) return { shape: this.shape, tallies: [], judged: [], failure };
    const tally = sets && wasSorted(recorded, sets, this.options.alpha) ? sets : recorded;
    const { shape } = tally;
    const { evidence, skipped } = runChecks(BATTERY, tally);
    const judged = judgePart(evidence, this.options.alpha, parts);
    return {
      shape,
      tallies: [tally],
      judged,
      skipped,
      diagnosis: rejections(judged).length > 0 ? diagnoseUnderLaw(tally) : null,
    };
  }
}
