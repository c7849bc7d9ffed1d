import { freemem, tmpdir } from "node:os";
import type { Writable } from "node:stream";
import { createRandom, type Seed, streamOf } from "../random/create-random.js";
import type { WordStream } from "../random/word-stream.js";
import { type Destination, standardOutput, writableStream } from "./io/destination.js";
import { Output } from "./io/output.js";
import { outputFile } from "./io/output-file.js";
import { describeSource, type Origin, type Source } from "./io/source.js";
import { orderRange, type Range } from "./order/range.js";
import { repeatRecords } from "./order/repeat-records.js";
import { sampleRecords } from "./order/sample-records.js";
import type { Selection, WriteRecords } from "./order/selection.js";
import { shuffleRecords } from "./order/shuffle-records.js";
import { orderWords } from "./order/words.js";
import { LINE_FEED } from "./records/encoding.js";
import { Input, type InputFormat } from "./records/input.js";
import { type Sizes, sizesFor, Workspace } from "./storage/workspace.js";

export interface Progress {
  phase: "reading" | "writing";
  bytes: number;
  /** Undefined where it cannot be known. */
  total: number | undefined;
}

/** One run of the shuffler, with its options checked. */
export interface Job extends InputFormat {
  input: { files: Origin[] } | { range: Range } | { words: Uint8Array[] };
  /** A path or a stream; undefined is standard output. */
  output: string | Writable | undefined;
  seed: Seed | undefined;
  /** Infinity for no limit. */
  count: number;
  repeat: boolean;
  memory: number | undefined;
  tempDir: string | undefined;
  signal?: AbortSignal | undefined;
  onProgress?: (progress: Progress) => void;
  onHint?: (message: string) => void;
}

const LEAST_DEFAULT_MEMORY = 64 * 2 ** 20;

/** Half of what is available, to the machine or to this container. */
function defaultMemory(): number {
  const available = Math.min(freemem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.max(Math.floor(available / 2), LEAST_DEFAULT_MEMORY);
}

function destinationOf({ output, signal }: Job, sources: Source[]): Destination {
  if (output === undefined) return standardOutput;
  return typeof output === "string" ? outputFile(output, sources, signal) : writableStream(output, signal);
}

const writeNothing: WriteRecords = async (): Promise<number> => 0;

async function orderFiles(
  input: Input,
  { count, repeat }: Selection,
  stream: WordStream,
  workspace: Workspace,
): Promise<WriteRecords> {
  let writeRecords = writeNothing;
  if (count === 0) {
    // Only as far as the end of the header.
    for await (const _ of input.batches) break;
  } else if (repeat) writeRecords = await repeatRecords(input, count, stream, workspace);
  else {
    const chosen = count === Number.POSITIVE_INFINITY ? input : await sampleRecords(input, count, stream, workspace);
    writeRecords = await shuffleRecords(chosen, stream, workspace);
  }
  return async (output) => {
    const header = await input.headerPile.finish();
    await output.write(Uint8Array.from(input.mark));
    await output.copy(header, 0, header.length);
    return writeRecords(output);
  };
}

/** Returns how many records it wrote, not counting the header. Nothing is written until all of the input is read. */
export async function runJob(job: Job, sizes: Sizes = sizesFor(job.memory ?? defaultMemory())): Promise<number> {
  const { input, count, repeat, signal, onProgress, onHint = () => {} } = job;
  signal?.throwIfAborted();
  const random = createRandom(job.seed);
  const stream = streamOf(random) as WordStream;
  const selection: Selection = { count, repeat, terminator: job.zeroTerminated ? 0 : LINE_FEED };
  // Like shuf, -n 0 does not so much as open the input.
  const needsInput = count > 0 || (job.header ?? Number(job.csv)) > 0;
  const sources = "files" in input && needsInput ? input.files.map(describeSource) : [];

  let read = 0;
  let written = 0;
  const inputSize = sources.reduce((sum, { size }) => sum + (size ?? Number.NaN), 0);
  const writesAll = !repeat && count === Number.POSITIVE_INFINITY;
  const onRead = (bytes: number): void => {
    read += bytes;
    onProgress?.({ phase: "reading", bytes: read, total: inputSize || undefined });
  };
  const onWritten = (bytes: number): void => {
    written += bytes;
    onProgress?.({ phase: "writing", bytes: written, total: (writesAll && read) || undefined });
  };

  const output = new Output(destinationOf(job, sources), signal, onWritten);
  const workspace = new Workspace(sizes, job.tempDir ?? tmpdir(), signal);
  try {
    let writeRecords: WriteRecords;
    if (!needsInput) writeRecords = writeNothing;
    else if ("range" in input) writeRecords = await orderRange(input.range, selection, stream, workspace);
    else if ("words" in input) writeRecords = orderWords(input.words, selection, random);
    else
      writeRecords = await orderFiles(
        new Input(sources, job, workspace, { onRead, onHint }),
        selection,
        stream,
        workspace,
      );
    const records = await writeRecords(output);
    await output.commit();
    return records;
  } catch (error) {
    await output.abandon(error);
    throw error;
  } finally {
    await workspace.close();
  }
}
