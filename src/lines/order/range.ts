import { statfsSync } from "node:fs";
import { systemPath } from "../../files/exact-path.js";
import { InputError } from "../../input-error.js";
import type { WordStream } from "../../random/word-stream.js";
import { type Batch, type Records, splitBatch } from "../records/batch.js";
import { UNMARKED } from "../records/encoding.js";
import { createLineSplitter } from "../records/line-splitter.js";
import { copyBytes, createChunk } from "../storage/chunk.js";
import type { Workspace } from "../storage/workspace.js";
import { MovedNumbers } from "./moved-numbers.js";
import { nothingToRepeat, type Selection, type WriteRecords } from "./selection.js";
import { shuffleRecords } from "./shuffle-records.js";

export interface Range {
  low: bigint;
  /** At most 2^64. */
  length: bigint;
}

const ZERO = 0x30;
const NINE = 0x39;
const LONGEST_LINE = 22;
const LINES_A_WRITE = 4096;

/** Exactly uniform, for a bound up to 2^64. */
function bigBelow(stream: WordStream, bound: bigint): bigint {
  if (bound <= 2n ** 53n) return BigInt(stream.below(Number(bound)));
  const limit = 2n ** 64n - (2n ** 64n % bound);
  for (;;) {
    const value = (BigInt(stream.word() >>> 0) << 32n) | BigInt(stream.word() >>> 0);
    if (value < limit) return value % bound;
  }
}

/** The range as lines, counted up in decimal digits: converting each number would take longer than shuffling it. */
async function* batchesOfRange(
  { low, length }: Range,
  terminator: number,
  workspace: Workspace,
): AsyncGenerator<Batch> {
  const splitter = createLineSplitter(terminator, UNMARKED);
  const chunk = workspace.stage.source;
  const line = createChunk(LONGEST_LINE);
  line.bytes.write(`${low}`.padStart(LONGEST_LINE - 1, "0") + String.fromCharCode(terminator), "latin1");
  let start = LONGEST_LINE - 1 - `${low}`.length;
  for (let left = Number(length); left > 0; ) {
    let at = 0;
    for (; left > 0 && at + LONGEST_LINE <= workspace.sizes.batch; left--) {
      copyBytes(line, start, LONGEST_LINE, chunk, at);
      at += LONGEST_LINE - start;
      let digit = LONGEST_LINE - 2;
      while (line.bytes[digit] === NINE) line.bytes[digit--] = ZERO;
      line.bytes[digit]++;
      start = Math.min(start, digit);
    }
    yield splitBatch(splitter, workspace.stage, 0, at);
  }
}

/** A slip of the finger could otherwise fill the disk. */
function checkRoom(bytes: number, workspace: Workspace): void {
  if (bytes <= workspace.sizes.held) return;
  let free: number;
  try {
    const { bavail, bsize } = statfsSync(systemPath(workspace.tempDir));
    free = bavail * bsize;
  } catch {
    // Creating the temporary file will give the reason.
    return;
  }
  if (bytes > free)
    throw new InputError(`that many numbers fit neither in memory nor in ${workspace.tempDir}. Take fewer, with -n.`);
}

function writeDrawn(count: number, terminator: number, draw: () => bigint): WriteRecords {
  const ending = String.fromCharCode(terminator);
  return async (output) => {
    for (let left = count; left > 0; left -= LINES_A_WRITE) {
      let text = "";
      for (let i = Math.min(left, LINES_A_WRITE); i > 0; i--) text += draw() + ending;
      await output.write(Buffer.from(text, "latin1"));
    }
    return count;
  };
}

/** As the library would on an array of the numbers, without making one. */
export async function orderRange(
  range: Range,
  { count, repeat, terminator }: Selection,
  stream: WordStream,
  workspace: Workspace,
): Promise<WriteRecords> {
  const { low, length } = range;
  if (repeat) {
    if (length === 0n) throw nothingToRepeat();
    return writeDrawn(count, terminator, () => low + bigBelow(stream, length));
  }
  if (count < length) {
    checkRoom(Math.min(24 * count, 16 * Number(length)), workspace);
    const numbers = new MovedNumbers(length, count, workspace);
    let left = length;
    return writeDrawn(count, terminator, () => low + numbers.replace(bigBelow(stream, left), numbers.get(--left)));
  }
  const records: Records = {
    batches: batchesOfRange(range, terminator, workspace),
    createSplitter: () => createLineSplitter(terminator, UNMARKED),
    expectedBytes: Number(length) * (`${low + length / 2n}`.length + 1),
  };
  checkRoom(records.expectedBytes, workspace);
  workspace.expectInAll(records.expectedBytes);
  return shuffleRecords(records, stream, workspace);
}
