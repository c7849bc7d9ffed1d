import { highest, share } from "../counting.js";
import { fastSplit } from "../items/fast-split.js";
import type { Remarks } from "../rows/row.js";
import type { Entry, TextFormat, TextReader } from "./entry.js";
import { isComment, isEmpty, LineSplitter, noteComment } from "./lines.js";
import { commaNumbers, type Notation, numberedPlaces, pairings } from "./notations.js";

/** In order of precedence: a file that has two on every line uses the later one inside its cells. */
const DELIMITERS: Map<string, string> = new Map([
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
    const end: number = text.indexOf(delimiter, from);
    return end < 0 ? text.length : end;
  };
  for (let start = 0; start <= text.length; ) {
    let open: number = start;
    while (text[open] === " ") open++;
    let close: number = text[open] === '"' ? text.indexOf('"', open + 1) : -1;
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    if (text[open] === '"' && close < 0 && mayContinue) return null;
    const isQuoted: boolean = close >= 0 && text.slice(close + 1, endOfCell(close)).trim() === "";
    const end: number = endOfCell(isQuoted ? close : start);
    cells.push(isQuoted ? text.slice(open + 1, close).replaceAll('""', '"') : text.slice(start, end));
    start = end + 1;
  }
  return cells;
}

class DelimitedReader implements TextReader {
  private readonly delimiter: string | null;
  private readonly hasComments: boolean;
  private readonly emit: (entry: Entry) => void;
  private readonly remarks: Remarks;
  private readonly lines: LineSplitter = new LineSplitter((text: string, line: number): void => this.read(text, line));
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
      const joined: string = this.open.map(([part]: [string, number]): string => part).join("\n");
      const cells: string[] | null = this.split(joined, this.delimiter !== null);
      const closesBadly: boolean = this.open.length > 1 && cells?.some(isBrokenQuote) === true;
      if (cells && !closesBadly) this.deliver(cells, this.open.splice(0)[0][1]);
      else if (closesBadly || this.open.length >= MOST_LINES_IN_A_CELL) this.giveUpQuote();
    }
  }

  private split(text: string, mayContinue: boolean): string[] | null {
    return splitQuoted(text, this.delimiter ?? "\0\0", mayContinue);
  }

  private giveUpQuote(): void {
    const [[text, line], ...rest]: [string, number][] = this.open.splice(0);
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
  const unquoted: string[] = lines.map((line: string): string => line.slice(0, 10_000).replace(/"[^"]*"/g, "q"));
  const linesWith = (mark: string): number => unquoted.filter((line: string): boolean => line.includes(mark)).length;
  const best: string = highest(DELIMITERS.keys(), linesWith) as string;
  return linesWith(best) >= Math.min(lines.length / 2, Math.max(3, lines.length - 20)) ? best : null;
}

/** The notation that the lines are in, if any, and the delimiter that goes with it. */
function notationOf(lines: string[], delimiter: string | null): [Notation | undefined, string | null] {
  const sample: string[] = lines.slice(0, 200).map((line: string): string => line.slice(0, 2_000));
  const splitAt = (mark: string | null): string[][] =>
    sample.map((line: string): string[] => splitQuoted(line, mark ?? "\0\0", false) as string[]);
  const numbered: Notation | undefined = numberedPlaces(sample);
  if (numbered) return [numbered, null];
  const rows: string[][] = splitAt(delimiter);
  const inCells: Notation | undefined = commaNumbers(rows) ?? pairings(rows);
  // In "1,5 2,5 3,5" the commas only seem to be the delimiter.
  const inWords: Notation | undefined = !inCells && delimiter === "," ? commaNumbers(splitAt(" ")) : undefined;
  return inWords ? [inWords, " "] : [inCells, delimiter];
}

/** Lines of text, split into cells if most of them share a delimiter. */
export function delimitedFormat(head: string): TextFormat {
  const lines: string[] = head.split("\n", 1_000).filter((line: string): boolean => !isEmpty(line));
  const others: string[] = lines.filter((line: string): boolean => !isComment(line));
  // Where every line starts with "#", these are colours or tags.
  const hasComments: boolean = share(lines, (line: string): boolean => /^\s*#\S/.test(line)) < 0.9;
  const rows: string[] = hasComments ? others : lines;
  const [notation, delimiter]: [Notation | undefined, string | null] = notationOf(
    rows,
    /^sep=(.)\n/.exec(head)?.[1] ?? delimiterOf(rows),
  );
  const name: string | null = delimiter === " " ? "spaces" : delimiter && (DELIMITERS.get(delimiter) ?? delimiter);
  const rewriting = (emit: (entry: Entry) => void): ((entry: Entry) => void) =>
    notation ? (entry: Entry): void => emit({ ...entry, cells: notation.rewrite(entry.cells) }) : emit;
  return {
    description: `${name === null ? "plain text" : `text separated by ${name}`}${notation ? `, ${notation.description}` : ""}`,
    fieldNames: null,
    open: (emit: (entry: Entry) => void, remarks: Remarks): TextReader =>
      new DelimitedReader(delimiter, hasComments, rewriting(emit), remarks),
  };
}
