import { range } from "./counting.js";
import { type Entry, type Shortcut, textOf } from "./formats/entry.js";
import type { Rules } from "./options.js";
import { asRanges, briefList, counted, quoted } from "./phrases.js";
import { optionsOf, type Plan, viewOf } from "./reading.js";
import { originalCells } from "./rows/original-cells.js";
import { placeOf, type Remarks, type Row } from "./rows/row.js";
import { type Passed, RowMaker } from "./rows/row-maker.js";
import { type Part, type ReadRows, type RowSink, RowStream } from "./rows/row-stream.js";

/** Text between the rows is a habit of the log, and not damage, from this many lines and this part of the rows on. */
const HABIT_LINES = 3;
const HABIT_SHARE = 0.05;
/** More lines than this above or below the rows may be rows that were not recognised, and get a warning. */
const USUAL_TEXT = 8;

const LAYOUT_NOTES: Record<Plan["reading"]["layout"], string> = {
  lines: "",
  blocks: "Each block of lines is one row.",
  columns: "Each column is one row of the audit, read from the top down.",
  across: "The items run on from line to line.",
  down: "The items run down each column in turn.",
};

/** Sentences on where the items were found. */
function describePlan({ reading, names, kinds, isHeaderAnOrder }: Plan): string[] {
  const { header, fields, format, split, positions, layout, groupBy, pick } = reading;
  const label = (at: number): string => (names?.[at] ? quoted(names[at]) : `column ${at + 1}`);
  const isWithin = fields.length > 0 && format !== "text";
  const ends =
    names && !isWithin
      ? ` (${[...new Set([positions[0], positions[positions.length - 1]])].map(label).join(" to ")})`
      : "";
  const place = `${isWithin ? "position" : "column"}${positions.length > 1 ? "s" : ""} ${asRanges(positions)}${ends}`;
  const used = new Set(isWithin ? fields : positions);
  const unused = range(0, isWithin ? (names?.length ?? 0) : kinds.length).filter(
    (at) => !used.has(at) && (isWithin || kinds[at] !== "blank"),
  );
  const beside = isWithin && positions.length < kinds.length ? [`the rest of ${briefList(fields.map(label))}`] : [];
  return [
    header > 0
      ? `The header is on line ${header}${isHeaderAnOrder ? ": it is the original order itself, so a heading or the unshuffled deck" : ""}.`
      : "",
    `The items are in ${place}${isWithin ? ` of ${briefList(fields.map(label))}` : ""}${split === "none" ? "" : `, split by ${split}`}.`,
    unused.length + beside.length > 0 ? `Not used: ${briefList([...beside, ...unused.map(label)])}.` : "",
    groupBy
      ? `Lines with the same ${briefList(groupBy.map(label))} are one row.`
      : pick
        ? `Each row is the next ${counted(pick, "item")}.`
        : LAYOUT_NOTES[layout],
  ].filter(Boolean);
}

/** One reading followed through a whole log, or through all the runs of a program. */
export class Pass<Sink extends RowSink> {
  readonly rows: RowStream<Sink>;
  /** The first two rows of the current run, as text: the first alone may be the unshuffled deck. */
  opening: string = "";
  private readonly cellsOf: (entry: Entry) => string[];
  private readonly passed: Map<Passed, Entry[]> = new Map();
  private readonly passedCounts: Map<Passed, number> = new Map();
  private quick: Shortcut | null | undefined;
  private maker: RowMaker;
  private rowsInRun: number = 0;
  private runs: number = 0;

  constructor(
    readonly plan: Plan,
    private readonly options: Rules,
    open: (part: Part) => Sink,
  ) {
    const { reading, format } = plan;
    const isDeal = format.hands !== undefined && reading.positions.length > format.hands;
    const hands = options.hands ?? (isDeal ? String(format.hands) : undefined);
    this.rows = new RowStream({ ...options, hands, isGrouped: reading.groupBy !== undefined }, open);
    this.rows.loggedOriginal = reading.original;
    this.rows.remarks.notes.push(...describePlan(plan));
    this.cellsOf = viewOf(reading, options.original === undefined ? [] : originalCells(options.original));
    this.maker = this.newMaker();
  }

  get remarks(): Remarks {
    return this.rows.remarks;
  }

  /** Whether the log, or the current run, has had a row yet. */
  get hasStarted(): boolean {
    return this.maker.hasRows;
  }

  startRun(): void {
    this.runs++;
    [this.maker, this.opening, this.rowsInRun] = [this.newMaker(), "", 0];
    this.rows.startRun();
  }

  add(entry: Entry): void {
    if (this.rows.isFull) return;
    this.maker.add(
      this.runs > 0 ? { ...entry, place: `run ${this.runs}, ${placeOf(entry)}` } : entry,
      this.cellsOf(entry),
    );
  }

  /** Takes a line that is plainly a valid row straight from the text. */
  readonly shortcut: Shortcut = (text, start, end, line) => {
    if (this.quick === undefined) this.quick = this.rows.shortcutFor(this.plan);
    return this.maker.isAmongRows && this.quick?.(text, start, end, line) === true;
  };

  /** The end of the log, or of one run. */
  end(wasStopped: boolean = false): void {
    this.maker.end(wasStopped);
  }

  finish(): ReadRows<Sink> {
    const { notes, warnings } = this.remarks;
    for (const [why, entries] of this.passed) {
      const [count, [first]] = [this.passedCounts.get(why) as number, entries];
      const isAmongRows = why === "between the rows" || why === "with no items";
      // Text that stands once a block is rare among lines, but not among rows.
      const isHabit = count >= HABIT_LINES && (why === "with no items" || count >= HABIT_SHARE * this.rows.count);
      if (isAmongRows && !isHabit)
        this.rows.reject(
          entries.map((entry) => ({ ...entry, cells: [], problem: problemOf(why, entry) })),
          count,
        );
      // Whoever gives --skip-invalid wants every line that is left out counted.
      else if (why === "between the rows" && this.options.skipInvalid && this.plan.reading.layout === "lines")
        this.rows.invalid.note(placeOf(first), count);
      else {
        const message = `Passed over ${counted(count, "line")} ${why}: ${count > 1 ? "the first is " : ""}${placeOf(first)}, ${quoted(textOf(first))}.`;
        const isSuspect = isAmongRows || (!why.startsWith("that") && count > USUAL_TEXT * Math.max(1, this.runs));
        if (isSuspect) warnings.push({ id: "text-passed-over", message });
        else notes.push(message);
      }
    }
    const read = this.rows.finish();
    const { pick, samples } = this.options;
    const stated = optionsOf(this.plan);
    return {
      ...read,
      options: {
        ...stated,
        pick: stated.pick ?? pick,
        ...read.options,
        samples: this.rows.isFull ? samples : undefined,
      },
    };
  }

  private newMaker(): RowMaker {
    return new RowMaker(this.plan, { add: (row) => this.take(row), pass: (why, entry) => this.pass(why, entry) });
  }

  private take(row: Row): void {
    const { where } = this.plan.reading;
    if (this.rowsInRun++ < 2) this.opening += `${row.cells.slice(0, 100).join("\n")}\n`;
    if (where === (this.rowsInRun % 2 === 0 ? "odd" : "even")) this.pass("that --where leaves out", row);
    else this.rows.add(row);
  }

  private pass(why: Passed, entry: Entry): void {
    const count = (this.passedCounts.get(why) ?? 0) + 1;
    this.passedCounts.set(why, count);
    if (count <= 5) this.passed.set(why, [...(this.passed.get(why) ?? []), entry]);
  }
}

const problemOf = (why: Passed, entry: Entry): string =>
  why === "with no items"
    ? "holds no shuffle: its cells are empty"
    : `holds no shuffle: it reads ${quoted(textOf(entry))}`;
