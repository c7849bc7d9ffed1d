import { InputError } from "../../input-error.js";
import type { Stage } from "../kernels/stage.js";
import type { Chunk } from "../storage/chunk.js";
import type { Splitter } from "./batch.js";
import { CARRIAGE_RETURN, type Encoding, unitAt } from "./encoding.js";

export interface CsvDialect {
  delimiter: number;
  terminator: number;
}

const QUOTE = 0x22;
const SPACE = 0x20;

const OUTSIDE = 0;
const IN_QUOTES = 1;
/** Just past a quote in a quoted field: either its end, or the first half of "". */
const AFTER_QUOTE = 2;

/** The first byte from `at` on that may be a quote or the terminator. */
function skipPlainBytes({ view }: Chunk, at: number, end: number, terminator: number): number {
  const pattern = Math.imul(terminator, 0x01010101);
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at, true);
    const quotes = word ^ 0x22222222;
    const endings = word ^ pattern;
    // The lowest bit set marks the first zero byte.
    const found = (((quotes - 0x01010101) & ~quotes) | ((endings - 0x01010101) & ~endings)) & 0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
  return at;
}

/** RFC 4180, read leniently: a quote opens a field only at its start, after any spaces, and is text anywhere else. */
export class CsvSplitter implements Splitter {
  private readonly dialect: CsvDialect;
  private readonly encoding: Encoding;
  private readonly name: string;
  private state: number = OUTSIDE;
  private line: number = 1;
  private quoteLine: number = 0;
  /** Whether the stretch before ended at the start of a field. */
  private atFieldStart: boolean = true;

  constructor(dialect: CsvDialect, encoding: Encoding, name: string) {
    this.dialect = dialect;
    this.encoding = encoding;
    this.name = name;
  }

  split(stage: Stage, start: number, end: number): number {
    const isPlain =
      this.encoding.width === 1 && this.state === OUTSIDE && !stage.source.bytes.subarray(start, end).includes(QUOTE);
    const count = isPlain ? stage.split(start, end, this.dialect.terminator) : this.splitQuoted(stage, start, end);
    if (isPlain) this.line += count;
    this.atFieldStart = this.startsField(stage.source, start, end);
    return count;
  }

  private splitQuoted({ source: chunk, bounds }: Stage, start: number, end: number): number {
    const { encoding } = this;
    const { terminator } = this.dialect;
    let count = 0;
    for (let at = start; at < end; at += encoding.width) {
      if (encoding.width === 1 && this.state !== AFTER_QUOTE) at = skipPlainBytes(chunk, at, end, terminator);
      if (at === end) break;
      const unit = unitAt(chunk, at, encoding);
      if (this.state === AFTER_QUOTE) this.leaveQuote(unit);
      else if (unit === QUOTE && this.state === IN_QUOTES) this.state = AFTER_QUOTE;
      else if (unit === QUOTE && this.startsField(chunk, start, at)) {
        this.state = IN_QUOTES;
        this.quoteLine = this.line;
      }
      if (unit === terminator) {
        this.line++;
        if (this.state === OUTSIDE) bounds[++count] = at + encoding.width;
      }
    }
    return count;
  }

  /** Call it at the end of a file. */
  checkClosed(): void {
    if (this.state === IN_QUOTES) throw this.unclosed("is never closed");
  }

  private leaveQuote(unit: number): void {
    this.state = unit === QUOTE ? IN_QUOTES : OUTSIDE;
    if (unit === QUOTE || this.line === this.quoteLine) return;
    const { delimiter, terminator } = this.dialect;
    if (unit === delimiter || unit === terminator || unit === CARRIAGE_RETURN || unit === SPACE) return;
    // An unclosed quote has met the opening quote of a later field, and would silently join the records between.
    throw this.unclosed(`is not closed: the next one, on line ${this.line}, is followed by more text`);
  }

  private startsField(chunk: Chunk, start: number, at: number): boolean {
    for (let before = at - this.encoding.width; before >= start; before -= this.encoding.width) {
      const unit = unitAt(chunk, before, this.encoding);
      if (unit !== SPACE) return unit === this.dialect.delimiter || unit === this.dialect.terminator;
    }
    return this.atFieldStart;
  }

  private unclosed(problem: string): InputError {
    return new InputError(
      `${this.name}, line ${this.quoteLine}: a quote opens here and ${problem}. ` +
        'Close it, and write a quote inside a field as "". To take each line as a record, use --header without --csv.',
    );
  }
}
