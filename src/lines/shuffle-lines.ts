import type { Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { checkWholeNumber, describeValue } from "../random/check-arguments.js";
import type { Seed } from "../random/seed.js";
import type { Origin } from "./io/source.js";
import { parseSize } from "./parse-size.js";
import { runJob } from "./run-job.js";

/** A path, or a stream of bytes or text. */
export type LinesInput = string | URL | AsyncIterable<Uint8Array | string>;

/** Each is the `fairshuffle lines` flag of the same name; `count` is `-n`. */
export interface LinesOptions {
  seed?: Seed | undefined;
  count?: number | undefined;
  repeat?: boolean | undefined;
  /** How many leading records stay on top; `true` is 1. */
  header?: number | boolean | undefined;
  csv?: boolean | undefined;
  zeroTerminated?: boolean | undefined;
  /** Bytes, or a size such as "512M". */
  memory?: number | string | undefined;
  tempDir?: string | undefined;
  /** Stops the work, leaving an output file as it was. */
  signal?: AbortSignal | undefined;
}

export interface LinesResult {
  /** Records written, not counting the header. */
  records: number;
}

const OPTION_TYPES: Record<keyof LinesOptions, string[]> = {
  seed: ["string", "number", "bigint", "object"],
  count: ["number"],
  repeat: ["boolean"],
  header: ["number", "boolean"],
  csv: ["boolean"],
  zeroTerminated: ["boolean"],
  memory: ["number", "string"],
  tempDir: ["string"],
  signal: ["object"],
};

function checkOptions(options: LinesOptions): void {
  if (typeof options !== "object" || options === null)
    throw new TypeError(`Give the options as an object, not ${describeValue(options)}.`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(OPTION_TYPES, name))
      throw new TypeError(`There is no option ${name}. Choose from ${Object.keys(OPTION_TYPES).join(", ")}.`);
    const types = OPTION_TYPES[name as keyof LinesOptions];
    if (value !== undefined && !types.includes(typeof value)) {
      throw new TypeError(`Give ${name} as a value of type ${types.join(" or ")}, not ${describeValue(value)}.`);
    }
  }
  if (options.count !== undefined) checkWholeNumber("count", options.count, 0, Number.MAX_SAFE_INTEGER);
  if (typeof options.header === "number") checkWholeNumber("header", options.header, 0, Number.MAX_SAFE_INTEGER);
}

function bytesIn(memory: number | string): number {
  const bytes = parseSize(`${memory}`);
  if (bytes === undefined) throw new RangeError(`Give memory in bytes, or as a size such as "512M", not ${memory}.`);
  return bytes;
}

function originOf(input: LinesInput): Origin {
  if (input instanceof URL) return fileURLToPath(input);
  if (typeof input === "string" || typeof input?.[Symbol.asyncIterator] === "function") return input;
  throw new TypeError(`Give the input as a path, a stream or an array of them, not ${describeValue(input)}.`);
}

function targetOf(output: string | URL | Writable): string | Writable {
  if (output instanceof URL) return fileURLToPath(output);
  if (typeof output === "string" || typeof output?.write === "function") return output;
  throw new TypeError(`Give the output as a path or a writable stream, not ${describeValue(output)}.`);
}

/**
 * Shuffles the lines of files or streams of any size. An output path may name an input, and is replaced only once the
 * result is whole. An output stream is ended, unless it is the process's stdout or stderr.
 */
export async function shuffleLines(
  input: LinesInput | LinesInput[],
  output: string | URL | Writable,
  options: LinesOptions = {},
): Promise<LinesResult> {
  if (!process.getBuiltinModule) throw new Error("fairshuffle/lines needs Node 20.19+ or 22.3+.");
  checkOptions(options);
  const { seed, count, repeat, header, csv, zeroTerminated, memory, tempDir, signal } = options;
  const records = await runJob({
    input: { files: (Array.isArray(input) ? input : [input]).map(originOf) },
    output: targetOf(output),
    seed,
    count: count ?? Number.POSITIVE_INFINITY,
    repeat: repeat ?? false,
    header: header === undefined ? undefined : Number(header),
    csv: csv ?? false,
    zeroTerminated: zeroTerminated ?? false,
    memory: memory === undefined ? undefined : bytesIn(memory),
    tempDir,
    signal,
  });
  return { records };
}
