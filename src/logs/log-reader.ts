import { InputError } from "../input-error.js";
import { advised, optionsFor } from "./advice.js";
import type { Entry, TextReader } from "./formats/entry.js";
import { formatsOf } from "./formats/formats.js";
import type { Sheet } from "./formats/workbook.js";
import { choose } from "./guess/choose.js";
import { type Ranking, rank } from "./guess/rank.js";
import type { Source } from "./guess/views.js";
import { flagsOf, merged, type ReadOptions, type Rules } from "./options.js";
import { Pass } from "./pass.js";
import { briefList, counted, quoted } from "./phrases.js";
import { attempt, ReadError } from "./read-error.js";
import type { Plan } from "./reading.js";
import type { Part, ReadRows, RowSink } from "./rows/row-stream.js";

/** So much text is kept to try suggestions on. */
const KEPT_CHARACTERS = 16_000_000;
const NO_SINK: RowSink = { add() {}, startRun() {} };

/** The beginning of a log, or of one run of a program. */
export interface Head {
  text: string;
  isWhole: boolean;
}

export type Content = { heads: Head[] } | { sheets: Sheet[] };

export interface Rival<Sink> extends ReadRows<Sink> {
  /** The flags that choose it, and when to give them. */
  advice(): string;
  /** It reads only some of the best reading's cells. If all of them look fair together, it has nothing to add. */
  isPart?: boolean;
}

export interface Readings<Sink> {
  best: Rival<Sink>;
  /** Readings that are about as good, and hold for the whole log. */
  rivals: Rival<Sink>[];
}

function sourcesOfSheets(sheets: Sheet[], wanted: string | undefined): Source[] {
  const named =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted?.trim().toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (wanted !== undefined && !named) {
    throw new InputError(
      `The workbook has no sheet ${quoted(wanted)}. It has ${briefList(
        sheets.map(({ name }) => quoted(name)),
        12,
      )}.`,
    );
  }
  if (sheets.length === 0) throw new InputError("The workbook has no sheets.");
  return (named ? [named] : sheets).map(({ name, entries }) => {
    const others = sheets
      .filter((other) => other.name !== name && other.entries.length > 0)
      .map((other) => quoted(other.name));
    const description = `an xlsx workbook, sheet ${quoted(name)}${others.length > 0 ? `; not ${briefList(others, 12)}, which --sheet chooses` : ""}`;
    const open = (emit: (entry: Entry) => void): TextReader => ({
      push() {},
      end: () => entries.forEach((entry) => void emit(entry)),
    });
    return {
      format: { name: "xlsx", description, fieldNames: null, open },
      sheet: name,
      runs: [entries],
      isWhole: true,
    };
  });
}

function sourcesOf(content: Content, options: ReadOptions): Source[] {
  if ("sheets" in content && options.format !== undefined)
    throw new InputError("--format is for text, and this log is an xlsx workbook.");
  if ("sheets" in content) return sourcesOfSheets(content.sheets, options.sheet);
  if (options.sheet !== undefined) throw new InputError("--sheet is for xlsx workbooks, and this log is text.");
  const { heads } = content;
  const failures: InputError[] = [];
  const sources = formatsOf(heads.map(({ text }) => text.slice(0, 1_000_000)).join("\n"), options.format).flatMap(
    (format) =>
      attempt(() => {
        const runs = heads.map(({ text, isWhole }) => {
          const entries: Entry[] = [];
          const reader = format.open((entry) => void entries.push(entry), { notes: [], warnings: [] });
          reader.push(text);
          reader.end();
          return isWhole || entries.length < 2 ? entries : entries.slice(0, -1);
        });
        return { format, runs, isWhole: heads.every(({ isWhole }) => isWhole) };
      }, failures),
  );
  if (sources.length === 0) throw failures[0];
  return sources;
}

/** Reads a log in the best way, and at the same time in those that are about as good. */
export class LogReader<Sink extends RowSink> {
  readonly pass: Pass<Sink>;
  private readonly rivals: Map<Pass<Sink>, () => string> = new Map();
  private readonly ranking: Ranking;
  /** The text of each run, as far as it is kept. */
  private readonly kept: Head[] = [];
  private keptLength: number = 0;

  /** `isTrial` reads in one way only, and leaves errors as they are. */
  constructor(
    private readonly content: Content,
    private readonly rules: Rules,
    open: (part: Part) => Sink,
    private readonly isTrial: boolean = false,
  ) {
    const sources = sourcesOf(content, rules);
    this.ranking = rank(sources, rules);
    const { best, rivals, doubts } = this.advising(() => choose(this.ranking, rules));
    this.pass = new Pass(best.plan, rules, open);
    if (best.frozen?.length) {
      const items = briefList(best.frozen.map(quoted));
      this.pass.remarks.warnings.push({
        id: "layout-assumed",
        message: `${items} never moves, and was taken for an item. It may be a title or a label, which --ignore or --columns leaves out.`,
      });
    }
    if (isTrial) return;
    for (const { plan } of rivals) this.rivals.set(new Pass(plan, rules, open), () => this.flagsFor(plan));
    for (const { options, purpose } of doubts) {
      const all = merged(rules, options);
      for (const { best: other } of attempt(() => choose(rank(sources, all), all))) {
        if (other.plan.format === best.plan.format)
          this.rivals.set(new Pass(other.plan, all, open), () => `${flagsOf(options)} ${purpose}`.trim());
      }
    }
  }

  /** A reader for the text of the log, or of the next run. Entries are dropped once `isCut` says so. */
  open(isCut: () => boolean = () => false): TextReader {
    if (this.rules.isProgram) this.each((pass) => pass.startRun());
    const kept: Head = { text: "", isWhole: false };
    if (this.keptLength < KEPT_CHARACTERS) this.kept.push(kept);
    const reader = this.pass.plan.format.open(
      (entry) => {
        if (isCut()) return;
        this.pass.add(entry);
        if (this.rivals.size > 0) this.eachRival((pass) => pass.add(entry));
      },
      this.pass.remarks,
      this.rules.isProgram || this.rivals.size > 0 ? undefined : this.pass.shortcut,
    );
    return {
      push: (text) => {
        if (this.keptLength < KEPT_CHARACTERS) kept.text += text;
        this.keptLength += text.length;
        this.advising(() => reader.push(text));
      },
      end: () => {
        kept.isWhole = this.keptLength < KEPT_CHARACTERS;
        this.advising(() => reader.end());
      },
    };
  }

  /** The end of the log, or of one run. */
  end(wasStopped: boolean = false): void {
    this.each((pass) => pass.end(wasStopped));
  }

  finish(): Readings<Sink> {
    const best = { ...this.advising(() => this.pass.finish()), advice: () => this.flagsFor(this.pass.plan) };
    return {
      best,
      rivals: [...this.rivals].flatMap(([pass, advice]) =>
        attempt(() => ({ ...pass.finish(), advice, isPart: this.isPart(pass.plan) })),
      ),
    };
  }

  private isPart({ reading: { fields, positions } }: Plan): boolean {
    const best = this.pass.plan.reading;
    return (
      String(fields) === String(best.fields) &&
      positions.length < best.positions.length &&
      positions.every((at) => best.positions.includes(at))
    );
  }

  private flagsFor(plan: Plan): string {
    return flagsOf(optionsFor(plan, this.ranking.sources, this.rules));
  }

  private each(step: (pass: Pass<Sink>) => void): void {
    this.advising(() => step(this.pass));
    this.eachRival(step);
  }

  /** A rival that meets an invalid row is none. */
  private eachRival(step: (pass: Pass<Sink>) => void): void {
    for (const pass of this.rivals.keys()) if (attempt(() => step(pass)).length === 0) this.rivals.delete(pass);
  }

  private advising<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ReadError) || this.isTrial) throw error;
      throw advised(error, this.ranking, this.rules, (options) => this.tryOut(options), this.pass?.plan);
    }
  }

  /** Reads what there is of the log with more options. Throws if they do not work, and says what they read if they do. */
  private tryOut(options: ReadOptions): string {
    const length = (heads: Head[]): number => heads.reduce((total, { text }) => total + text.length, 0);
    const reader = new LogReader(this.content, merged(this.rules, options), () => NO_SINK, true);
    const heads = "heads" in this.content ? this.content.heads : [{ text: "", isWhole: true }];
    for (const { text, isWhole } of length(this.kept) > length(heads) ? this.kept : heads) {
      const run = reader.open();
      run.push(text);
      if (isWhole) run.end();
      reader.end(!isWhole);
    }
    const summary = reader.finish().best.notes.findLast((note) => note.startsWith("Read "));
    return summary && !summary.includes(";")
      ? `to r${summary.slice(1, -1)}`
      : `to read ${counted(reader.pass.rows.count, "row")}`;
  }
}
