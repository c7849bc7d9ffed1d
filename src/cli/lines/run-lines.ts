import { closeSync, readFileSync } from "node:fs";
import { failure } from "../../files/failure.js";
import { InputError } from "../../input-error.js";
import { openFile, readFully, writeFully } from "../../lines/io/descriptor.js";
import { type Job, runJob } from "../../lines/run-job.js";
import { printable } from "../../report/printable.js";
import { HELP } from "./help.js";
import { parseRequest, type Request } from "./parse-request.js";
import { ProgressLine } from "./progress-line.js";

const STANDARD_INPUT = 0;
const RANDOM_SOURCE_BYTES = 65_536;
const STOPPING_SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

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

/** Node decodes arguments as UTF-8, with U+FFFD for any other bytes. Linux still has the originals. */
function argumentBytes(args: string[]): Buffer[] {
  if (process.platform === "linux" && args.some((arg) => arg.includes("\ufffd"))) {
    const originals = readFileSync("/proc/self/cmdline", "latin1")
      .split("\0")
      .slice(-args.length - 1, -1);
    const bytes = originals.map((original) => Buffer.from(original, "latin1"));
    if (args.every((arg, i) => bytes[i]?.toString() === arg)) return bytes;
  }
  return args.map((arg) => Buffer.from(arg));
}

function inputOf({ operands, echo, range }: Request, args: string[]): Job["input"] {
  if (range) return { range };
  if (echo) {
    const bytes = argumentBytes(args);
    return { words: operands.map((index) => bytes[index]) };
  }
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
  for (const name of STOPPING_SIGNALS) {
    process.once(name, () => {
      controller.abort();
      progress.stop();
      process.kill(process.pid, name);
    });
  }
  return controller.signal;
}

async function run(request: Request, args: string[]): Promise<void> {
  const { seed, randomSource, count, output } = request;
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

/** Returns the exit status, which is shuf's: 0 or 1. */
export async function runLines(args: string[], readVersion: () => string): Promise<number> {
  let request: Request | "help" | "version" | undefined;
  try {
    request = parseRequest(args);
    if (typeof request === "object") await run(request, args);
    else await writeFully(1, Buffer.from(request === "help" ? HELP : `${readVersion()}\n`));
    return 0;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // A reader that has seen enough, as `head` has, is no failure.
    if (code === "EPIPE") return 0;
    say(request ? message : `${message}. Add --help to see the usage.`);
    return 1;
  }
}
