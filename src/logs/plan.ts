import { InputError } from "../input-error.js";
import { highest, isDistinct, range } from "./counting.js";
import { bracketedFormat, isPlainlyBracketed } from "./formats/bracketed.js";
import { delimitedFormat } from "./formats/delimited.js";
import { type Entry, type TextFormat, type TextReader, textOf } from "./formats/entry.js";
import { readToken } from "./items/token.js";
import { hasBeforeLines, isBeforeLine } from "./layout/before-lines.js";
import { describeLayout } from "./layout/describe-layout.js";
import { findLayout } from "./layout/find-layout.js";
import type { Layout } from "./layout/layout.js";
import { RowPicker } from "./layout/row-picker.js";
import type { LogOptions } from "./log-options.js";
import { capitalized } from "./phrases.js";
import { periodOf } from "./rows/period.js";
import { placeOf } from "./rows/row.js";

const SAMPLE_ENTRIES = 2_000;
const SAMPLE_CHARACTERS = 150_000;
const FEWEST_SAMPLE_ENTRIES = 12;
/** Text between the rows is a feature of the log, and not damage, once it is this frequent. */
const CHATTER = 0.05;

/** How to read a log, worked out from its beginning. */
export interface Plan {
  layout: Layout;
  picker: RowPicker;
  /** Lines of other text stand between the rows as a matter of course. */
  hasChatter: boolean;
  hasBeforeLines: boolean;
  notes: string[];
}

/** The beginning of a log, or of one run of a program. */
export interface Head {
  text: string;
  isWhole: boolean;
}

function lengthOf({ cells, lists = [] }: Entry): number {
  let length: number = 0;
  for (const cell of cells) length += cell.length + 1;
  for (const list of lists) length += 3 * (list?.length ?? 0);
  return length;
}

function sampleOf(entries: Entry[]): Entry[] {
  let count: number = 0;
  for (let length = 0; count < Math.min(entries.length, SAMPLE_ENTRIES); length += lengthOf(entries[count++])) {
    if (
      length > SAMPLE_CHARACTERS &&
      (count >= FEWEST_SAMPLE_ENTRIES || (count >= 3 && length > 10 * SAMPLE_CHARACTERS))
    )
      break;
  }
  return entries.slice(0, count);
}

/** NumPy and Node print only the ends of a long array. */
function refuseElided(entries: Entry[]): void {
  const isElision = (cell: string): boolean => /^(?:\.\.\.|…)(?: \d+ more items?)?$/.test(cell);
  const elided: Entry | undefined = entries.find(
    (entry: Entry): boolean =>
      entry.lists?.some((list?: string[]): unknown => list?.some(isElision)) ||
      (entry.lists !== undefined && textOf(entry) === "..."),
  );
  if (!elided) return;
  throw new InputError(
    `${capitalized(placeOf(elided))} has "..." where items were left out when it was printed. ` +
      "Print them all: print(*deck) in Python, or JSON.stringify(deck) in JavaScript.",
  );
}

/** Whether rows that look like draws are the lines of longer shuffles, or the log is a single row. */
function runsOn(rows: string[][], isWholeLog: boolean): boolean {
  if (rows.length <= 1) return isWholeLog;
  const keys: string[] = rows.flat().map((cell: string): string => readToken(cell).key);
  const widest: number = highest(rows, (row: string[]): number => row.length)?.length ?? 0;
  if ((periodOf(keys) ?? 0) > 1.2 * widest) return true;
  if (!isWholeLog || keys.length < 10 || !isDistinct(keys)) return false;
  const seen: Set<string> = new Set(keys);
  const isDeck: boolean = keys.length >= 52 && readToken(rows[0][0]).kind === "card";
  return isDeck || range(1, keys.length).every((number: number): boolean => seen.has(String(number)));
}

/** `runs` holds the first entries of a log, or of each of a program's first runs. */
export function planEntries(
  runs: Entry[][],
  fieldNames: readonly string[] | null,
  isWholeLog: boolean,
  options: LogOptions,
): Plan {
  const all: Entry[] = sampleOf(runs.flat());
  const isComplete: boolean = isWholeLog && all.length === runs[0].length;
  const skipsBefore: boolean = hasBeforeLines(all);
  const entries: Entry[] = skipsBefore ? all.filter((entry: Entry): boolean => !isBeforeLine(entry)) : all;
  refuseElided(entries);
  const layout: Layout = findLayout(entries, fieldNames, options);
  const picker: RowPicker = new RowPicker(layout);

  const picked: (string[] | null)[] = layout.body.map((entry: Entry, at: number): string[] | null =>
    picker.pick(entry, at === 0),
  );
  const rows: string[][] = picked.filter((row: string[] | null): row is string[] => row !== null);
  const inner: (string[] | null)[] = picked.slice(picked.indexOf(rows[0]), picked.lastIndexOf(rows[rows.length - 1]));
  const interruptions: number = inner.filter(
    (row: string[] | null, at: number): boolean => !row && inner[at - 1] !== null,
  ).length;
  if (options.pick === undefined || rows.length === 1) {
    if (layout.shape === "rows" && !layout.expand && runsOn(rows, isComplete)) {
      [layout.shape, layout.doubt] = ["sequence", rows.length > 1 ? undefined : layout.doubt];
    }
  }
  if (skipsBefore) {
    const originals: string[] = all.filter(isBeforeLine).map(textOf);
    const [first]: Entry[] = all.filter(isBeforeLine);
    const before: string[][] = all
      .filter(isBeforeLine)
      .map((entry: Entry): string[] => layout.view.cellsOf(entry).slice(-layout.positions.length));
    if (first && originals.length > 0 && before.every((cells: string[]): boolean => cells.join() === before[0].join()))
      layout.original ??= before[0];
  }
  const hasChatter: boolean =
    interruptions >= 3 &&
    interruptions >=
      (CHATTER * rows.length * layout.positions.length) /
        Math.max(layout.positions.length, layout.shape === "sequence" ? 10 : 1);
  return { layout, picker, hasChatter, hasBeforeLines: skipsBefore, notes: describeLayout(layout, fieldNames) };
}

function planFormat(format: TextFormat, heads: Head[], options: LogOptions): Plan {
  const runs: Entry[][] = [];
  for (const { text, isWhole } of heads) {
    const entries: Entry[] = [];
    const reader: TextReader = format.open((entry: Entry): void => void entries.push(entry), {
      notes: [],
      warnings: [],
    });
    reader.push(text);
    reader.end();
    runs.push(isWhole || entries.length < 2 ? entries : entries.slice(0, -1));
  }
  return planEntries(runs, format.fieldNames, heads.length === 1 && heads[0].isWhole, options);
}

/** Tries the formats that the text could be in, and keeps the reading that explains the most. */
export function planText(heads: Head[], options: LogOptions): [TextFormat, Plan] {
  const text: string = heads.map((head: Head): string => head.text.slice(0, 1_000_000)).join("\n");
  const formats: TextFormat[] = [];
  if (!isPlainlyBracketed(text)) formats.push(delimitedFormat(text));
  if (/[[{(]/.test(text)) formats.push(bracketedFormat(text));
  const plans: [TextFormat, Plan][] = [];
  const failures: InputError[] = [];
  for (const format of formats) {
    try {
      plans.push([format, planFormat(format, heads, options)]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
    }
  }
  // Between equals, a header speaks for a table, and brackets for lists.
  const merit = ([, { layout }]: [TextFormat, Plan]): number =>
    layout.score * (layout.header ? 1.02 : layout.view.isList ? 1.01 : 1);
  const best: [TextFormat, Plan] | undefined = highest(plans, merit);
  const elided: InputError | undefined = failures.find(({ message }: InputError): boolean =>
    message.includes('"..." where'),
  );
  if (!best || elided) throw elided ?? failures[0];
  return best;
}
