import { highest, share } from "../counting.js";
import { fastSplit } from "../items/fast-split.js";
import type { Remarks } from "../rows/row.js";
import type { Entry, TextFormat, TextReader } from "./entry.js";
import { isComment, isEmpty, LineSplitter, noteComment } from "./lines.js";
import { commaNumbers, type Notation, numberedPlaces, pairings } from "./notations.js";

/** In order of precedence: a file that has two on every line uses the later one inside its cells. */
const DELIMITERS = new Map([
  ["\t", "tabs"],
  [";", "semicolons"],
  ["|", "bars"],
  [",", "commas"],
]);

/** A quote still open after this many lines was a stray one. */
const MOST_LINES_IN_A_CELL = 50;

/**
 * The cells of RFC 4180, allowing spaces around the quotes. Null if a quote is still open and `mayContinue`.
 * A quote that does not close at the end of a cell is ordinary text.
 */
function splitQuoted(text: string, delimiter: string, mayContinue: boolean): string[] | null {
  const cells: string[] = [];
  const endOfCell = (from: number): number => {
    const end = text.indexOf(delimiter, from);
    return end < 0 ? text.length : end;
  };
  for (let start = 0; start <= text.length; ) {
    let open = start;
    while (text[open] === " ") open++;
    let close = text[open] === '"' ? text.indexOf('"', open + 1) : -1;
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (text[open] === '"' && close < 0 && mayContinue) return null;
    const isQuoted = close >= 0 && text.slice(close + 1, endOfCell(close)).trim() === "";
    const end = endOfCell(isQuoted ? close : start);
    cells.push(isQuoted ? text.slice(open + 1, close).replaceAll('""', '"') : text.slice(start, end));
    start = end + 1;
  }
  return cells;
}

export class DelimitedReader implements TextReader {
  private readonly delimiter: string | null;
  private readonly hasComments: boolean;
  private readonly emit: (entry: Entry) => void;
  private readonly remarks: Remarks;
  private readonly lines: LineSplitter = new LineSplitter((text, line) => this.read(text, line));
  /** The lines of a row whose quote is still open. */
  private open: [text: string, line: number][] = [];
  private followsBlank: boolean = false;

  constructor(delimiter: string | null, hasComments: boolean, emit: (entry: Entry) => void, remarks: Remarks) {
    this.remarks = remarks;
    this.delimiter = delimiter;
    this.hasComments = hasComments;
    this.emit = emit;
  }

  push(text: string): void {
    this.lines.push(text);
  }

  end(): void {
    this.lines.end();
    while (this.open.length > 0) this.giveUpQuote();
  }

  private read(text: string, line: number): void {
    if (this.open.length === 0 && (isEmpty(text) || (this.hasComments && isComment(text)))) {
      noteComment(text, line, this.remarks);
      this.followsBlank = true;
    } else if (this.open.length === 0 && !text.includes('"')) {
      this.deliver(this.delimiter === null ? [text] : fastSplit(text, this.delimiter), line);
    } else {
      this.open.push([text, line]);
      const joined = this.open.map(([part]) => part).join("\n");
      const cells = this.split(joined, this.delimiter !== null);
      const closesBadly = this.open.length > 1 && cells?.some(isBrokenQuote) === true;
      if (cells && !closesBadly) this.deliver(cells, this.open.splice(0)[0][1]);
      else if (closesBadly || this.open.length >= MOST_LINES_IN_A_CELL) this.giveUpQuote();
    }
  }

  private split(text: string, mayContinue: boolean): string[] | null {
    return splitQuoted(text, this.delimiter ?? "\0\0", mayContinue);
  }

  private giveUpQuote(): void {
    const [[text, line], ...rest] = this.open.splice(0);
    this.deliver(this.split(text, false) as string[], line);
    for (const [next, nextLine] of rest) this.read(next, nextLine);
  }

  private deliver(cells: string[], line: number): void {
    // A Markdown table has a bar before its first cell.
    if (this.delimiter === "|" && cells[0].trim() === "" && cells[cells.length - 1].trim() === "") cells.shift();
    this.emit({ line, cells, followsBlank: this.followsBlank });
    this.followsBlank = false;
  }
}

function isBrokenQuote(cell: string): boolean {
  return cell.trimStart().startsWith('"');
}

function delimiterOf(lines: string[]): string | null {
  const unquoted = lines.map((line) => line.slice(0, 10_000).replace(/"[^"]*"/g, "q"));
  const linesWith = (mark: string): number => unquoted.filter((line) => line.includes(mark)).length;
  const best = highest(DELIMITERS.keys(), linesWith) as string;
  return linesWith(best) >= Math.min(lines.length / 2, Math.max(3, lines.length - 20)) ? best : null;
}

/** The notation that the lines are in, if any, and the delimiter that goes with it. */
function notationOf(lines: string[], delimiter: string | null): [Notation | undefined, string | null] {
  const sample = lines.slice(0, 200).map((line) => line.slice(0, 2_000));
  const splitAt = (mark: string | null): string[][] =>
    sample.map((line) => splitQuoted(line, mark ?? "\0\0", false) as string[]);
  const numbered = numberedPlaces(sample);
  if (numbered) return [numbered, null];
  const rows = splitAt(delimiter);
  const inCells = commaNumbers(rows) ?? pairings(rows);
  // In "1,5 2,5 3,5" the commas only seem to be the delimiter.
  const inWords = !inCells && delimiter === "," ? commaNumbers(splitAt(" ")) : undefined;
  return inWords ? [inWords, " "] : [inCells, delimiter];
}

/** Lines of text, split into cells if most of them share a delimiter. */
export function delimitedFormat(head: string): TextFormat {
  const lines = head.split("\n", 1_000).filter((line) => !isEmpty(line));
  const others = lines.filter((line) => !isComment(line));
  // Where every line starts with "#", these are colours or tags.
  const hasComments = share(lines, (line) => /^\s*#\S/.test(line)) < 0.9;
  const rows = hasComments ? others : lines;
  const [notation, delimiter] = notationOf(rows, /^sep=(.)\n/.exec(head)?.[1] ?? delimiterOf(rows));
  const name = delimiter === " " ? "spaces" : delimiter && (DELIMITERS.get(delimiter) ?? delimiter);
  const rewriting = (emit: (entry: Entry) => void): ((entry: Entry) => void) =>
    notation ? (entry) => emit({ ...entry, cells: notation.rewrite(entry.cells) }) : emit;
  return {
    description: `${name === null ? "plain text" : `text separated by ${name}`}${notation ? `, ${notation.description}` : ""}`,
    fieldNames: null,
    open: (emit, remarks) => new DelimitedReader(delimiter, hasComments, rewriting(emit), remarks),
  };
}
