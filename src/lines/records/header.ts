import type { Hash } from "node:crypto";
import { InputError } from "../../input-error.js";
import { Pile } from "../storage/pile.js";
import type { Workspace } from "../storage/workspace.js";
import { type Batch, bytesOf } from "./batch.js";

/** Reads one file's header, a batch at a time. */
export class HeaderReader {
  private remaining: number;
  private readonly keep: Pile | undefined;
  private readonly digest: Hash | undefined;

  constructor(records: number, keep: Pile | undefined, compare: boolean) {
    this.remaining = records;
    this.keep = keep;
    // Loaded only now, for the sake of a quick start.
    this.digest = compare && records > 0 ? process.getBuiltinModule("node:crypto").createHash("sha256") : undefined;
  }

  get isDone(): boolean {
    return this.remaining === 0;
  }

  /** Takes its part of the batch, and returns the rest. */
  async take(batch: Batch): Promise<Batch> {
    if (this.isDone) return batch;
    const pieces = Math.min(this.remaining, batch.pieces);
    const ended = Math.min(this.remaining, batch.ended);
    const bytes = bytesOf({ ...batch, pieces });
    // Files that differ only in their line endings have the same header. The zeros are those of a wide encoding.
    this.digest?.update(bytes.toString("latin1").replace(/[\r\0]/g, ""), "latin1");
    await this.keep?.append(bytes);
    this.remaining -= ended;
    return {
      chunk: batch.chunk,
      bounds: batch.bounds.subarray(pieces),
      first: batch.first + pieces,
      pieces: batch.pieces - pieces,
      ended: batch.ended - ended,
    };
  }

  fingerprint(): string | undefined {
    return this.digest?.digest("hex");
  }
}

/** Keeps the first file's header. Later files must repeat it: one that does not would lose a record, or mix columns. */
export class Header {
  readonly pile: Pile;
  private readonly severalFiles: boolean;
  private first: { name: string; fingerprint: string | undefined } | undefined;

  constructor(workspace: Workspace, severalFiles: boolean) {
    this.pile = new Pile(workspace);
    this.severalFiles = severalFiles;
  }

  beginFile(records: number): HeaderReader {
    return new HeaderReader(records, this.first ? undefined : this.pile, this.severalFiles);
  }

  endFile(name: string, reader: HeaderReader): void {
    const fingerprint = reader.fingerprint();
    this.first ??= { name, fingerprint };
    if (fingerprint === this.first.fingerprint) return;
    throw new InputError(
      `the header of ${name} differs from that of ${this.first.name}. ` +
        "Make them the same; or, if only the first file has a header, join the files with cat and pipe them in.",
    );
  }
}
