import { InputError } from "../../input-error.js";
import { highest } from "../counting.js";
import { MAX_FIELDS } from "../limits.js";
import { grouped, quoted } from "../phrases.js";
import type { Remarks } from "../rows/row.js";
import type { Entry, TextFormat, TextReader } from "./entry.js";
import { isComment, isEmpty, noteComment } from "./lines.js";
import { cardOfGroup, type Group, isFlatList, isGroup, type Value } from "./literal.js";
import { type LiteralHandler, LiteralParser } from "./literal-parser.js";
import { collectionsIn, type Field, fieldsOf, mainCollections, shapeOfRecords } from "./records.js";

/** A value that grows past this many scalars is emitted record by record instead of being held whole. */
const HELD_SCALARS = 200_000;
const FEWEST_STREAMED_RECORDS = 8;

/** One line: its text outside brackets, and each bracketed value with the word that introduces it. */
interface Line {
  number: number;
  text: string;
  values: [word: string | undefined, value: Group][];
}

function emptyLine(): Line {
  return { number: 0, text: "", values: [] };
}

/** Gives each field name a fixed index, whatever order records list them in. */
class Fields {
  readonly names: string[] = [];
  private readonly indices: Map<string, number> = new Map();

  indexOf(name: string): number {
    const known = this.indices.get(name);
    if (known !== undefined) return known;
    if (this.names.length >= MAX_FIELDS) {
      throw new InputError(`The records have more than the limit of ${grouped(MAX_FIELDS)} different fields.`);
    }
    this.indices.set(name, this.names.length);
    return this.names.push(name) - 1;
  }
}

class BracketedReader implements TextReader, LiteralHandler {
  private readonly fields: Fields;
  private readonly parser: LiteralParser = new LiteralParser(this);
  private readonly emit: (entry: Entry) => void;
  private readonly remarks: Remarks;
  private current: Line = emptyLine();
  /** The first line with a nested value, held until it is known whether it is the document or one record of many. */
  private first: Line | null = null;
  /** Lines of plain text that wait behind it. */
  private readonly after: Line[] = [];
  private isDocument: boolean = true;
  private records: number = 0;
  private scalars: number = 0;
  private streamed: Group | null = null;
  private streamedShape: string | null = null;

  constructor(fields: Fields, emit: (entry: Entry) => void, remarks: Remarks) {
    this.fields = fields;
    this.emit = emit;
    this.remarks = remarks;
  }

  push(text: string): void {
    this.parser.push(text);
  }

  end(): void {
    this.parser.end();
    this.releaseFirst();
  }

  text(text: string): void {
    this.current.text += text;
  }

  value(value: Value): void {
    const { current, streamedShape } = this;
    [this.scalars, this.streamed, this.streamedShape] = [0, null, null];
    if (streamedShape !== null) {
      for (const rest of collectionsIn(value, true)) if (shapeOfRecords(rest) === streamedShape) this.emitRecords(rest);
    } else if (!isGroup(value) || (isFlatList(value) && value.values.length === 1)) {
      // "[INFO]" or "(3)" is part of the text.
      current.text += ` ${isGroup(value) ? value.values[0] : value} `;
    } else {
      if (current.values.length === MAX_FIELDS) {
        throw new InputError(
          `Line ${value.line} has more than ${grouped(MAX_FIELDS)} lists. Write one shuffle a line.`,
        );
      }
      current.values.push([/(\p{L}[\p{L}\p{N}_]*)\s?[:=]\s*$/u.exec(current.text.slice(-40))?.[1], value]);
      current.text += " ";
    }
  }

  endLine(number: number): void {
    const line: Line = { ...this.current, number };
    this.current = emptyLine();
    noteComment(line.text, number, this.remarks);
    if (isComment(line.text) || (line.values.length === 0 && isEmpty(line.text))) return;
    const isNested = line.values.some(([, value]) => !isFlatList(value));
    if (this.first && line.values.length === 0) {
      this.after.push(line);
      if (this.after.length < 100) return;
      this.releaseFirst();
    } else if (isNested && this.isDocument && !this.first) this.first = line;
    else {
      if (this.first) this.isDocument = false;
      this.releaseFirst();
      this.emitLine(line);
    }
  }

  nested(open: readonly Group[]): void {
    const parent = open[open.length - 1];
    const child = parent.values[parent.values.length - 1] as Group;
    this.scalars += child.values.length + 1;
    if (parent !== this.streamed) {
      if (this.scalars < HELD_SCALARS || (this.streamed && open.includes(this.streamed))) return;
      const isWidest = highest(open, (group) => group.values.length) === parent;
      if (!isWidest || parent.values.length < FEWEST_STREAMED_RECORDS || cardOfGroup(child)) return;
      this.releaseFirst();
      this.streamed = parent;
      this.streamedShape ??= shapeOfRecords(parent);
    }
    this.emitRecords(parent);
    parent.values.length = 0;
    if (parent.keys) parent.keys.length = 0;
  }

  unclosed(line: number): void {
    if (this.remarks.warnings.some(({ id }) => id === "unclosed-bracket")) return;
    const message = `A bracket opened on line ${line} never closes, so the log may have been cut short there.`;
    this.remarks.warnings.push({ id: "unclosed-bracket", message });
  }

  private releaseFirst(): void {
    const { first } = this;
    this.first = null;
    if (first) this.emitLine(first);
    for (const line of this.after.splice(0)) this.emitLine(line);
  }

  private emitLine({ number, text, values }: Line): void {
    const collections = values.flatMap(([, value]) => mainCollections(value, this.isDocument));
    if (collections.length > 0) {
      for (const collection of collections) this.emitRecords(collection);
      return;
    }
    const fields = values.flatMap(([word, value], at) => {
      if (values.length === 1 || value.keys) return fieldsOf(value, "");
      return fieldsOf(value, word ?? (at === values.length - 1 ? "list" : `list${at + 1}`));
    });
    this.emit(this.entryOf(fields, text, number));
  }

  private emitRecords({ keys, values }: Group): void {
    values.forEach((record, at) => {
      const inner = mainCollections(record, false);
      if (inner.length > 0) {
        for (const collection of inner) this.emitRecords(collection);
        return;
      }
      const key = keys?.[at];
      const entry = this.entryOf(fieldsOf(record, ""), key === undefined ? "" : `${key}:`, ++this.records);
      const details: string[] = [];
      if (key !== undefined) details.push(quoted(key));
      if (isGroup(record) && record.line > 1) details.push(`line ${record.line}`);
      entry.place = `record ${this.records}${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
      this.emit(entry);
    });
  }

  private entryOf(fields: Field[], label: string, line: number): Entry {
    const cells: string[] = [];
    const lists: (string[] | undefined)[] = [];
    for (const [name, content] of fields) {
      const field = this.fields.indexOf(name);
      while (cells.length <= field) cells.push("");
      if (typeof content === "string") cells[field] = content;
      else lists[field] = lists[field]?.concat(content) ?? content;
    }
    return { line, cells, lists, label };
  }
}

/** Whether the text is plainly JSON or nested lists from its first character on, and so nothing else. */
export function isPlainlyBracketed(head: string): boolean {
  return /^(?:\s*(?:\/\/|#|```)[^\n]*\n){0,50}\s*(?:\{\s*["']|\[\s*[[{"']|[[{] *\n)/.test(head.slice(0, 10_000));
}

export function bracketedFormat(head: string): TextFormat {
  const isJson = isPlainlyBracketed(head) && !/[[{]\s*'/.test(head.slice(0, 10_000));
  const fields = new Fields();
  return {
    name: "lists",
    description: isJson ? "JSON" : "lists in brackets",
    fieldNames: fields.names,
    open: (emit, remarks) => new BracketedReader(fields, emit, remarks),
  };
}

/** One list, each of whose values may be a whole shuffle: ["3 1 2", "2 3 1"]. */
export function listFormat(head: string): TextFormat {
  const { description, open } = bracketedFormat(head);
  const entriesOf = ({ lists }: Entry): Entry[] =>
    (lists?.[0] ?? []).map((cell, at) => ({ line: at + 1, place: `value ${at + 1}`, cells: [cell] }));
  return {
    name: "list",
    description,
    fieldNames: ["value"],
    open: (emit, remarks) => open((entry) => entriesOf(entry).forEach((one) => void emit(one)), remarks),
  };
}
