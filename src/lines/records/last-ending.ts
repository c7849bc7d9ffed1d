import type { Batch } from "./batch.js";
import { CARRIAGE_RETURN, type Encoding, encodeAscii, LINE_FEED, unitAt } from "./encoding.js";

/** Watches the records go by, to give a last one that has no ending the same as the record before it. */
export class LastEnding {
  private readonly encoding: Encoding;
  private readonly terminator: number;
  private usesCrLf: boolean = false;
  private isOpen: boolean = false;
  private lastUnit: number = -1;

  constructor(encoding: Encoding, terminator: number) {
    this.encoding = encoding;
    this.terminator = terminator;
  }

  watch({ chunk, bounds, pieces, ended }: Batch): void {
    if (pieces === 0) return;
    const { encoding } = this;
    if (ended > 0 && this.terminator === LINE_FEED) {
      const before = bounds[ended] - 2 * encoding.width;
      this.usesCrLf = (before < bounds[0] ? this.lastUnit : unitAt(chunk, before, encoding)) === CARRIAGE_RETURN;
    }
    this.isOpen = ended < pieces;
    this.lastUnit = unitAt(chunk, bounds[pieces] - encoding.width, encoding);
  }

  /** The bytes to add at the end of a file; often none. */
  missing(): Uint8Array {
    const needsReturn = this.usesCrLf && this.lastUnit !== CARRIAGE_RETURN;
    const ending = needsReturn ? [CARRIAGE_RETURN, this.terminator] : [this.terminator];
    return encodeAscii(this.isOpen ? ending : [], this.encoding);
  }
}
