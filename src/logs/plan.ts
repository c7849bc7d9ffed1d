import type { LogOptions } from "../audit/model/options.js";
import { InputError } from "../input-error.js";
import { highest } from "./counting.js";
import { bracketedFormat, isPlainlyBracketed } from "./formats/bracketed.js";
import { delimitedFormat } from "./formats/delimited.js";
import { type Entry, type TextFormat, textOf } from "./formats/entry.js";
import { hasBeforeLines, isBeforeLine, orderOfBeforeLines } from "./layout/before-lines.js";
import { type BlockTitles, findBlockTitles } from "./layout/block-titles.js";
import { describeLayout } from "./layout/describe-layout.js";
import { findLayout } from "./layout/find-layout.js";
import type { Layout } from "./layout/layout.js";
import { RowPicker } from "./layout/row-picker.js";
import { areWrapped, dealLength } from "./layout/running-on.js";
import { doubtAboutTally } from "./layout/tally.js";
import { capitalized } from "./phrases.js";
import { placeOf } from "./rows/row.js";

const SAMPLE_ENTRIES = 2_000;
const SAMPLE_CHARACTERS = 60_000;
const FEWEST_SAMPLE_ENTRIES = 12;
/** Text between the rows is a feature of the log, and not damage, once it follows this part of them. */
const CHATTER = 0.05;
const ELISION = /^(?:\.\.\.|…)(?: \d+ more items?)?$/;

/** How to read a log, worked out from its beginning. */
export interface Plan {
  layout: Layout;
  picker: RowPicker;
  /** Lines of other text stand between the rows as a matter of course. */
  hasChatter: boolean;
  hasBeforeLines: boolean;
  /** Tells the title of each block, in a log with one item a line. */
  isTitle: BlockTitles["isTitle"];
  notes: string[];
}

/** The beginning of a log, or of one run of a program. */
export interface Head {
  text: string;
  isWhole: boolean;
}

function lengthOf({ cells, lists = [] }: Entry): number {
  let length = 0;
  for (const cell of cells) length += cell.length + 1;
  for (const list of lists) length += 3 * (list?.length ?? 0);
  return length;
}

function sampleOf(entries: Entry[]): Entry[] {
  let count = 0;
  for (let length = 0; count < Math.min(entries.length, SAMPLE_ENTRIES); length += lengthOf(entries[count++])) {
    const hasEnoughRows =
      count >= (length > 1_000_000 ? 3 : length > 5 * SAMPLE_CHARACTERS ? FEWEST_SAMPLE_ENTRIES : 200);
    if (length > SAMPLE_CHARACTERS && hasEnoughRows) break;
  }
  return entries.slice(0, count);
}

/** NumPy and Node print only the ends of a long array. */
function refuseElided(entries: Entry[]): void {
  const isElision = (cell: string): boolean => ELISION.test(cell);
  const elided = entries.find(
    (entry) => entry.lists?.some((list?) => list?.some(isElision)) || (entry.place && isElision(textOf(entry))),
  );
  if (!elided) return;
  throw new InputError(
    `${capitalized(placeOf(elided))} has "..." where items were left out when it was printed. ` +
      "Print them all: print(*deck) in Python, or JSON.stringify(deck) in JavaScript.",
  );
}

/** `picked` has null for each entry that is text. */
function hasChatter(picked: (string[] | null)[], { shape }: Layout): boolean {
  const rows = picked.filter(Boolean).length;
  const inner = picked.slice(picked.findIndex(Boolean), picked.findLastIndex(Boolean));
  const interruptions = inner.filter((row, at) => !row && inner[at - 1] !== null).length;
  // With one item a line, a heading comes only once a shuffle.
  return interruptions >= 3 && interruptions >= (shape === "sequence" ? CHATTER / 10 : CHATTER) * rows;
}

/** The layout, changed to a sequence if its rows are only parts of shuffles. */
function regrouped(layout: Layout, rows: string[][], isWholeLog: boolean, { pick }: LogOptions): Layout {
  if (layout.shape !== "rows" || layout.expand || (pick !== undefined && rows.length > 1)) return layout;
  if (areWrapped(rows, isWholeLog))
    return { ...layout, shape: "sequence", doubt: rows.length > 1 ? undefined : layout.doubt };
  const rowLength = dealLength(rows);
  return rowLength ? { ...layout, shape: "sequence", rowLength } : layout;
}

/** The layout of a log with one item a line, once its titles are gone. Undefined for any other log. */
function layoutOfBlocks(
  untitled: Entry[],
  fieldNames: readonly string[] | null,
  options: LogOptions,
): Layout | undefined {
  try {
    const layout = findLayout(untitled, fieldNames, options);
    return layout.shape === "sequence" && layout.table.width <= 2 && !layout.header ? layout : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Plans from a log's first entries, which are all of them if `isWholeLog`. */
export function planEntries(
  first: Entry[],
  fieldNames: readonly string[] | null,
  isWholeLog: boolean,
  options: LogOptions,
): Plan {
  const sample = sampleOf(first);
  const skipsBefore = hasBeforeLines(sample);
  const entries = skipsBefore ? sample.filter((entry) => !isBeforeLine(entry)) : sample;
  const { isTitle, caution } = findBlockTitles(entries);
  const blocks = isTitle
    ? layoutOfBlocks(
        entries.filter((entry) => !isTitle(entry)),
        fieldNames,
        options,
      )
    : undefined;
  const found = blocks ?? findLayout(entries, fieldNames, options);
  if (caution && found.shape === "sequence" && found.table.width === 1) found.cautions.push(caution);
  if (skipsBefore) found.original ??= orderOfBeforeLines(sample, found);
  const picker = new RowPicker(found);
  const picked = found.body.map((entry, at) => picker.pick(entry, at === 0));
  const rows = picked.filter((row) => row !== null);
  const layout = regrouped(found, rows, isWholeLog && sample.length === first.length, options);
  if (layout.shape === "rows") {
    const own = found.body.filter((_, at) => picked[at] !== null);
    layout.doubt ??= doubtAboutTally(rows, own, found.header ? textOf(found.header) : (fieldNames ?? []).join(" "));
  }
  return {
    layout,
    picker,
    // Whoever gives --skip-invalid wants every line that is left out counted.
    hasChatter: !(options.skipInvalid && layout.shape === "rows") && hasChatter(picked, layout),
    hasBeforeLines: skipsBefore,
    isTitle: blocks ? isTitle : null,
    notes: describeLayout(layout, fieldNames),
  };
}

function entriesOf({ text, isWhole }: Head, format: TextFormat): Entry[] {
  const entries: Entry[] = [];
  const reader = format.open((entry) => void entries.push(entry), { notes: [], warnings: [] });
  reader.push(text);
  reader.end();
  return isWhole || entries.length < 2 ? entries : entries.slice(0, -1);
}

/** Between equals, a header speaks for a table, and brackets for lists. */
function meritOf({ layout }: Plan): number {
  return layout.score * (layout.header ? 1.02 : layout.view.isList ? 1.01 : 1);
}

/** Tries the formats that the text could be in, and keeps the reading that explains the most. */
export function planText(heads: Head[], options: LogOptions): [TextFormat, Plan] {
  const text = heads.map((head) => head.text.slice(0, 1_000_000)).join("\n");
  const formats: TextFormat[] = [];
  if (!isPlainlyBracketed(text)) formats.push(delimitedFormat(text));
  if (/[[{(]/.test(text)) formats.push(bracketedFormat(text));
  const plans: [TextFormat, Plan][] = [];
  const failures: InputError[] = [];
  for (const format of formats) {
    let entries: Entry[] = [];
    try {
      entries = heads.flatMap((head) => entriesOf(head, format));
      plans.push([format, planEntries(entries, format.fieldNames, heads.length === 1 && heads[0].isWhole, options)]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
    }
    if (format.fieldNames) refuseElided(entries.slice(0, SAMPLE_ENTRIES));
  }
  const best = highest(plans, ([, plan]) => meritOf(plan));
  if (!best) throw failures[0];
  return best;
}
