import { chanceOf, countLawOf } from "../../stats/count-law.js";
import { histogramFit } from "../../stats/histogram-fit.js";
import { counted, listed } from "../../text/words.js";
import { descentsLaw } from "../checks/count-laws.js";
import type { Evidence } from "../checks/judge.js";
import { sortedChance } from "../checks/sorted-rows.js";
import { diagnosisOf } from "../diagnosis/diagnosis-of.js";
import type { Diagnosis } from "../model/report.js";
import { isWhole, type Shape } from "../model/shape.js";
import { countDescents, descents } from "../tally/row-counters.js";
import { cellsOf, type Tally } from "../tally/tally.js";

/** A stretch goes on past this many unsorted rows: people correct the odd entry. */
const BRIDGED_ROWS = 3;
const LEAST_RUN = 3;
const MOST_STRETCHES = 1000;
/** The chance of an unbroken run that it takes to call it a stretch. */
const TELLING_CHANCE = 1e-7;

interface Stretch {
  firstLine: number;
  lastLine: number;
  sorted: number;
  isListed: boolean;
}

/** Watches a log for rows that were written down in order rather than as drawn. */
export class SortedStretches {
  private readonly stretches: Stretch[] = [];
  private readonly firstSortedLines: number[] = [];
  private current: Stretch | null = null;
  private run: number = 0;
  private gap: number = 0;
  private lastSortedLine: number = 0;
  private longestRun: number = 0;
  private readonly tellingRun: number;

  constructor(private readonly shape: Shape) {
    this.tellingRun = Math.max(LEAST_RUN, Math.ceil(Math.log(TELLING_CHANCE) / Math.log(sortedChance(shape.width))));
  }

  add(rows: Int32Array, count: number, lineOf: (row: number) => number): void {
    const { width } = this.shape;
    for (let row = 0; row < count; row++) {
      const start = row * width;
      // Most rows of a long shuffle are told by their first few items.
      if (countDescents(rows, start, Math.min(width, 6)) === 0 && countDescents(rows, start, width) === 0) {
        this.addSorted(lineOf(row));
      } else {
        this.run = 0;
        if (++this.gap > (width > 3 ? BRIDGED_ROWS : 0)) this.current = null;
      }
    }
  }

  private addSorted(line: number): void {
    if (this.firstSortedLines.length < 5) this.firstSortedLines.push(line);
    this.gap = 0;
    this.longestRun = Math.max(this.longestRun, ++this.run);
    const lineBefore = this.lastSortedLine;
    this.lastSortedLine = line;
    // A lone sorted row may be chance, so it neither begins a stretch nor carries one on.
    if (this.run < 2) return;
    this.current ??= { firstLine: lineBefore, lastLine: line, sorted: 0, isListed: false };
    this.current.lastLine = line;
    this.current.sorted += this.run === 2 ? 2 : 1;
    if (this.run < this.tellingRun || this.current.isListed || this.stretches.length === MOST_STRETCHES) return;
    this.current.isListed = true;
    this.stretches.push(this.current);
  }

  /** The longest run could have begun at any row, hence the factor. A couple of rows are a slip, and no stretch. */
  evidence({ samples }: Tally): Evidence {
    return {
      id: "sorted-stretch",
      size: this.shape.size,
      probe: null,
      statistic: this.longestRun,
      pValue:
        this.longestRun < LEAST_RUN ? 1 : Math.min(1, samples * sortedChance(this.shape.width) ** this.longestRun),
      finding: () => `${counted(this.longestRun, "row")} in a row are in ascending order.`,
    };
  }

  /** When stretches hold most of the sorted rows that chance does not explain. */
  diagnoseStretches(tally: Tally): Diagnosis | null {
    const inStretches = this.stretches.reduce((total, { sorted }) => total + sorted, 0);
    if (inStretches === 0 || inStretches < 0.7 * sortedSurplus(tally)) return null;
    const spans = this.stretches.map(({ firstLine, lastLine }) => `${firstLine} to ${lastLine}`);
    return recordedSorted(`all or nearly all of rows ${listed(spans, 4)}`);
  }

  /** A whole deck in order here and there is more likely a shuffle that was skipped. */
  diagnoseScattered(tally: Tally): Diagnosis | null {
    if (isWhole(this.shape) || this.shape.width < 4 || !othersLookFair(tally)) return null;
    return recordedSorted(
      `about ${counted(sortedSurplus(tally), "row")}, from ${this.firstSortedLines.join(", ")} on,`,
    );
  }
}

const recordedSorted = (rows: string): Diagnosis =>
  diagnosisOf(
    "recorded-sorted",
    `Recorded sorted, in part: ${rows} were written down in order, and the rest as drawn. That is a fault of the record, and need not be one of the draw.`,
  );

const descentsOf = (tally: Tally): Float64Array => cellsOf(tally, descents) as Float64Array;

const sortedSurplus = (tally: Tally): number => descentsOf(tally)[0] - tally.samples * sortedChance(tally.shape.width);

/** Whether the rows that are not sorted have as many descents as they should. */
function othersLookFair(tally: Tally): boolean {
  const histogram = descentsOf(tally);
  const law = descentsLaw(tally.shape.width);
  const unsorted = countLawOf(histogram.map((_, count) => (count === 0 ? 0 : chanceOf(law, count))));
  return (histogramFit(histogram.with(0, 0), unsorted) ?? 1) > 0.001;
}
