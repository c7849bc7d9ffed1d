import { inPieces } from "./formats/byte-stream.js";
import { openLog } from "./formats/open.js";
import { peekText } from "./formats/text-head.js";
import { LogReader, type Readings } from "./log-reader.js";
import type { ReadOptions } from "./options.js";
import type { Part, RowSink } from "./rows/row-stream.js";

/** The reading is worked out from this many characters. */
const HEAD_LENGTH = 1_000_000;

/** Reads a log in any of the accepted formats into sinks. Text is streamed. Unreadable input rejects with an InputError. */
export async function readLog<Sink extends RowSink>(
  bytes: Uint8Array | AsyncIterable<Uint8Array>,
  options: ReadOptions,
  open: (part: Part) => Sink,
  onRows?: (count: number) => void,
): Promise<Readings<Sink>> {
  const source = inPieces(bytes);
  try {
    const packing: Set<string> = new Set();
    const opened = await openLog(source, (note) => void packing.add(note));
    const text = "text" in opened ? await peekText(opened.text, HEAD_LENGTH) : undefined;
    const content =
      "sheets" in opened ? opened : { heads: [{ text: text?.head.join("") ?? "", isWhole: text?.isWhole ?? true }] };
    const reader = new LogReader(content, options, open);
    const { rows, remarks, plan } = reader.pass;
    const run = reader.open();
    for await (const piece of text?.all ?? []) {
      run.push(piece);
      onRows?.(rows.count);
      if (rows.isFull) break;
    }
    if (rows.isFull) remarks.notes.push("Stopped reading at the number of rows that --samples asks for.");
    else run.end();
    reader.end(rows.isFull);
    remarks.notes.unshift(`Read as ${plan.format.description}.`, ...packing);
    return reader.finish();
  } finally {
    // Closes the file or pipe. Not awaited: a read that is under way may wait for input that never comes.
    source.return(undefined).catch(() => {});
  }
}
