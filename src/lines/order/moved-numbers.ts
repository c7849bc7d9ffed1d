import type { TempFile } from "../storage/temp-file.js";
import type { Workspace } from "../storage/workspace.js";

const ENTRY_BYTES = 16;
/** A table this small is part of the working memory, whatever the limit. */
const ALWAYS_IN_MEMORY = 2 ** 20;
const LARGEST_BUFFER = 2 ** 32;

/**
 * The list 0, 1, 2, ... of up to 2^64 numbers, storing only the places that were changed: a hash table with linear
 * probing, in memory or on disk. The places are drawn at random, so they are their own hashes.
 */
export class MovedNumbers {
  private readonly slots: number;
  /** Pairs of place + 1 and value; all of the table, or else the one entry last read from `file`. */
  private readonly entries: BigUint64Array;
  private readonly bytes: Uint8Array;
  private readonly file: TempFile | undefined;

  constructor(length: bigint, changes: number, workspace: Workspace) {
    this.slots = Math.min(Number(length), Math.ceil(1.5 * changes) + 1);
    const size = this.slots * ENTRY_BYTES;
    const fits = size < Math.min(Math.max(workspace.sizes.held, ALWAYS_IN_MEMORY), LARGEST_BUFFER);
    this.bytes = new Uint8Array(fits ? size : ENTRY_BYTES);
    this.entries = new BigUint64Array(this.bytes.buffer);
    this.file = fits ? undefined : workspace.createTempFile();
    this.file?.writeNow(this.bytes, size - ENTRY_BYTES);
  }

  get(place: bigint): bigint {
    const at = this.load(this.find(place));
    return this.entries[at] === 0n ? place : this.entries[at + 1];
  }

  /** Returns the value that was there. */
  replace(place: bigint, value: bigint): bigint {
    const slot = this.find(place);
    const at = this.load(slot);
    const old = this.entries[at] === 0n ? place : this.entries[at + 1];
    // Place 2^64 - 1 wraps round to a free slot. It can only be the list's last, which is never read again.
    this.entries[at] = place + 1n;
    this.entries[at + 1] = value;
    this.file?.writeNow(this.bytes, slot * ENTRY_BYTES);
    return old;
  }

  /** The slot that has this place, or the free one that would. */
  private find(place: bigint): number {
    for (let slot = Number(place % BigInt(this.slots)); ; slot = (slot + 1) % this.slots) {
      const key = this.entries[this.load(slot)];
      if (key === 0n || key === place + 1n) return slot;
    }
  }

  /** Returns the slot's index in `entries`. */
  private load(slot: number): number {
    if (!this.file) return 2 * slot;
    this.file.read(slot * ENTRY_BYTES, ENTRY_BYTES, this.bytes, 0);
    return 0;
  }
}
