import { InputError } from "../../input-error.js";
import { type Filled, readChunks, type Source } from "../io/source.js";
import type { Pile } from "../storage/pile.js";
import type { Workspace } from "../storage/workspace.js";
import { type Batch, type Records, type Splitter, splitBatch } from "./batch.js";
import { type DetectedDialect, detectDialect } from "./csv-dialect.js";
import { CsvSplitter } from "./csv-splitter.js";
import { detectEncoding, type Encoding, LINE_FEED, UNMARKED } from "./encoding.js";
import { Header, type HeaderReader } from "./header.js";
import { LastEnding } from "./last-ending.js";
import { createLineSplitter } from "./line-splitter.js";

export interface InputFormat {
  /** Undefined leaves it to `csv`. */
  header: number | undefined;
  csv: boolean;
  zeroTerminated: boolean;
}

export interface InputListener {
  onRead(bytes: number): void;
  /** The result may not be what was meant. */
  onHint(message: string): void;
}

/** What the first file that has any records settles for all of them. */
interface Layout {
  name: string;
  encoding: Encoding;
  dialect: DetectedDialect | undefined;
  terminator: number;
  headerRecords: number;
  lastEnding: LastEnding;
}

/** The files' records as one sequence, with the byte-order mark and the header set aside. */
export class Input implements Records {
  readonly batches: AsyncGenerator<Batch>;
  readonly expectedBytes: number;
  mark: number[] = [];
  private readonly format: InputFormat;
  private readonly workspace: Workspace;
  private readonly header: Header;
  private readonly listener: InputListener;
  private layout: Layout | undefined;

  constructor(sources: Source[], format: InputFormat, workspace: Workspace, listener: InputListener) {
    this.format = format;
    this.workspace = workspace;
    this.listener = listener;
    this.header = new Header(workspace, sources.length > 1);
    this.expectedBytes = sources.reduce((sum, { size }) => sum + (size ?? 0), 0);
    this.batches = this.readAll(sources);
  }

  /** Whole by the time of the first batch. */
  get headerPile(): Pile {
    return this.header.pile;
  }

  createSplitter(name: string = "a temporary file"): Splitter {
    if (!this.layout) return createLineSplitter(LINE_FEED, UNMARKED);
    const { dialect, terminator, encoding } = this.layout;
    return dialect ? new CsvSplitter(dialect, encoding, name) : createLineSplitter(terminator, encoding);
  }

  private async *readAll(sources: Source[]): AsyncGenerator<Batch> {
    for (const source of sources) {
      let reader: HeaderReader | undefined;
      for await (const batch of this.splitFile(source, sources.length === 1)) {
        reader ??= this.header.beginFile((this.layout as Layout).headerRecords);
        const rest = await reader.take(batch);
        if (rest.pieces > 0) yield rest;
      }
      if (reader) this.header.endFile(source.name, reader);
    }
  }

  /** Nothing for a file that is empty, or holds only a mark. */
  private async *splitFile(source: Source, isOnlyFile: boolean): AsyncGenerator<Batch> {
    const { workspace } = this;
    let splitter: Splitter | undefined;
    for await (const filled of readChunks(source, workspace)) {
      this.listener.onRead(filled.length);
      // A chunk that is not full is a file's last.
      if (isOnlyFile) workspace.expectInAll(filled.length);
      const start = splitter ? 0 : this.beginFile(source.name, filled);
      if (start === filled.length) continue;
      const { encoding, lastEnding } = this.layout as Layout;
      if (filled.length % encoding.width !== 0) {
        throw new InputError(
          `${source.name} begins with the mark of ${encoding.name}, but ends in the middle of a character.`,
        );
      }
      splitter ??= this.createSplitter(source.name);
      filled.chunk.bytes.copy(workspace.stage.source.bytes, 0, 0, filled.length);
      const batch = splitBatch(splitter, workspace.stage, start, filled.length);
      lastEnding.watch(batch);
      yield batch;
    }
    if (!splitter) return;
    if (splitter instanceof CsvSplitter) splitter.checkClosed();
    const ending = (this.layout as Layout).lastEnding.missing();
    workspace.stage.source.bytes.set(ending);
    yield splitBatch(splitter, workspace.stage, 0, ending.length);
  }

  /** Returns where the file's records start. */
  private beginFile(name: string, { chunk, length }: Filled): number {
    const encoding = detectEncoding(chunk.bytes.subarray(0, length));
    const start = encoding.mark.length;
    const isEmpty = start === length;
    // A later file's mark can only be UTF-8's, which holds for unmarked files too.
    if (!this.layout || (start > 0 && !isEmpty)) this.mark = encoding.mark;
    if (isEmpty) return start;
    const { csv, zeroTerminated, header } = this.format;
    const dialect = csv ? detectDialect(chunk, start, length, encoding, zeroTerminated) : undefined;
    const terminator = dialect?.terminator ?? (zeroTerminated ? 0 : LINE_FEED);
    const headerRecords = header ?? (dialect ? 1 + Number(dialect.declared) : 0);
    if (!this.layout && header === undefined && dialect && dialect.rowsAbove >= headerRecords) {
      this.listener.onHint(
        `${name} seems to have a title above its table, whose header was then shuffled in. To keep N lines on top, add --header=N: here, --header=${dialect.rowsAbove + 1}.`,
      );
    }
    if (!this.layout && dialect?.escapesWithBackslash) {
      this.listener.onHint(
        `${name} seems to write quotes as \\". Only "" is understood, so a field with a line break may have been split.`,
      );
    }
    this.layout ??= {
      name,
      encoding,
      dialect,
      terminator,
      headerRecords,
      lastEnding: new LastEnding(encoding, terminator),
    };
    const first = this.layout;
    if (encoding.width !== first.encoding.width || encoding.littleEndian !== first.encoding.littleEndian) {
      throw new InputError(
        `${name} is ${encoding.name}, but ${first.name} is ${first.encoding.name}. Convert them to one encoding first.`,
      );
    }
    if (terminator !== first.terminator) {
      throw new InputError(
        `only one of ${first.name} and ${name} ends its records with a lone carriage return. Convert it first.`,
      );
    }
    return start;
  }
}
