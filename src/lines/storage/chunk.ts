/** `copyBytes` may read and write this far past the bytes that it was asked to copy. */
const OVERSHOOT = 16;

/** Above this, a call to native code is the faster copy. */
const LONGEST_COPIED_BY_WORDS = 192;

/** A buffer with room for OVERSHOOT past its capacity. */
export interface Chunk {
  readonly capacity: number;
  readonly bytes: Buffer;
  readonly view: DataView;
}

export function chunkIn(buffer: ArrayBuffer, start: number, capacity: number): Chunk {
  const length = capacity + OVERSHOOT;
  return { capacity, bytes: Buffer.from(buffer, start, length), view: new DataView(buffer, start, length) };
}

export const createChunk = (capacity: number): Chunk =>
  chunkIn(Buffer.allocUnsafeSlow(capacity + OVERSHOOT).buffer, 0, capacity);

/** Copies whole groups of 16 bytes, which for a short line is several times faster than Buffer's `copy`. */
export function copyBytes(source: Chunk, start: number, end: number, target: Chunk, at: number): void {
  if (end - start > LONGEST_COPIED_BY_WORDS) {
    source.bytes.copy(target.bytes, at, start, end);
    return;
  }
  const from = source.view;
  const to = target.view;
  for (let i = start | 0, j = at | 0; i < end; i = (i + 16) | 0, j = (j + 16) | 0) {
    const a = from.getInt32(i, true);
    const b = from.getInt32((i + 4) | 0, true);
    const c = from.getInt32((i + 8) | 0, true);
    const d = from.getInt32((i + 12) | 0, true);
    to.setInt32(j, a, true);
    to.setInt32((j + 4) | 0, b, true);
    to.setInt32((j + 8) | 0, c, true);
    to.setInt32((j + 12) | 0, d, true);
  }
}
