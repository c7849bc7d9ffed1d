import { closeSync } from "node:fs";
import { exactBytes } from "../../files/exact-path.js";
import { failure } from "../../files/failure.js";
import { InputError } from "../../input-error.js";
import { openFile, readFully, writeFully } from "../../lines/io/descriptor.js";
import { type Job, runJob } from "../../lines/run-job.js";
import { printable } from "../../report/printable.js";
import { exactArguments } from "../exact-arguments.js";
import { HELP } from "./help.js";
import { parseRequest, type Request } from "./parse-request.js";
import { ProgressLine } from "./progress-line.js";
import { beforeStopping, surviveHangUpUnderNohup } from "./signals.js";

const STANDARD_INPUT = 0;
const RANDOM_SOURCE_BYTES = 65_536;

function say(message: string): void {
  // With nowhere to write a message, the exit status still tells.
  process.stderr.once("error", () => {}).write(`fairshuffle lines: ${printable(message)}\n`);
}

/** Only the start, as the file may be endless. */
async function seedFromFile(path: string): Promise<Uint8Array> {
  const bytes = new Uint8Array(RANDOM_SOURCE_BYTES);
  try {
    const descriptor = await openFile(path, "r");
    const length = await readFully(descriptor, bytes, null).finally(() => closeSync(descriptor));
    if (length === 0) throw new InputError("end of file");
    return bytes.subarray(0, length);
  } catch (error) {
    throw failure(`cannot read the random source ${path}`, error);
  }
}

function inputOf({ operands, echo, range }: Request, args: string[]): Job["input"] {
  if (range) return { range };
  if (echo) return { words: operands.map((index) => exactBytes(args[index])) };
  const files = operands.map((index) => (args[index] === "-" ? STANDARD_INPUT : args[index]));
  return { files: files.length > 0 ? files : [STANDARD_INPUT] };
}

function hintAtCsv({ operands, echo, csv, header }: Request, args: string[]): void {
  if (echo || csv || header !== undefined) return;
  const name = operands.map((index) => args[index]).find((path) => /\.csv$/i.test(path));
  if (name)
    say(
      `hint: ${name} was shuffled as plain lines. Add --csv to keep its header on top and its records whole, or --header=0 to hide this hint.`,
    );
}

/** Aborting removes the unfinished output at once; then the signal takes its usual course. */
function abortOnSignals(progress: ProgressLine): AbortSignal {
  const controller = new AbortController();
  beforeStopping(() => {
    controller.abort();
    progress.stop();
  });
  return controller.signal;
}

async function run(request: Request, args: string[]): Promise<void> {
  const { randomSource, count, output } = request;
  // As text, with U+FFFD for bytes that are not UTF-8.
  const seed = request.seed && exactBytes(request.seed).toString();
  surviveHangUpUnderNohup();
  const progress = new ProgressLine(output === undefined);
  const hints: string[] = [];
  try {
    await runJob({
      input: inputOf(request, args),
      output,
      seed: randomSource === undefined || count === 0 ? seed : await seedFromFile(randomSource),
      count,
      repeat: request.repeat,
      header: request.header,
      csv: request.csv,
      zeroTerminated: request.zeroTerminated,
      memory: request.memory,
      tempDir: request.tempDir,
      signal: output === undefined ? undefined : abortOnSignals(progress),
      onProgress: (update) => progress.update(update),
      onHint: (message) => hints.push(message),
    });
  } finally {
    progress.stop();
  }
  for (const hint of hints) say(`hint: ${hint}`);
  hintAtCsv(request, args);
}

const lostName = (name: string): InputError =>
  new InputError(
    `cannot write ${name}: the name is not UTF-8, and did not arrive intact. Redirect standard output to it.`,
  );

/** Returns the exit status, which is shuf's: 0 or 1. */
export async function runLines(args: string[], readVersion: () => string): Promise<number> {
  let request: Request | "help" | "version" | undefined;
  try {
    const exact = exactArguments(args);
    request = parseRequest(exact ?? args);
    if (typeof request === "object") {
      if (!exact && request.output?.includes("\ufffd")) throw lostName(request.output);
      await run(request, exact ?? args);
    } else await writeFully(1, Buffer.from(request === "help" ? HELP : `${readVersion()}\n`));
    return 0;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // A reader that has seen enough, as `head` has, is no failure.
    if (code === "EPIPE") return 0;
    say(request ? message : `${message}. Add --help to see the usage.`);
    return 1;
  }
}
