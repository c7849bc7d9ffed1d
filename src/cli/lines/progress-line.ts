import { fstatSync } from "node:fs";
import type { Progress } from "../../lines/run-job.js";

/** A quick run shows nothing. */
const FIRST_AFTER_MS = 500;
const EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6).toLocaleString("en-US")} MB`;

/** Loaded only now, for the sake of a quick start. */
const isTerminal = (descriptor: number): boolean => process.getBuiltinModule("node:tty").isatty(descriptor);

function describeProgress({ phase, bytes, total }: Progress): string {
  if (total === undefined) return `${phase} ${megabytes(bytes)}`;
  return `${phase} ${megabytes(bytes)} of ${megabytes(total)} (${Math.min(Math.floor((100 * bytes) / total), 100)}%)`;
}

/** One line on stderr, if that is a terminal, rewritten as the work goes on. */
export class ProgressLine {
  /** The lines, or the reader of a pipe, may go to the same terminal. */
  private readonly stopsForOutput: boolean;
  private due: number = Date.now() + FIRST_AFTER_MS;
  private isShown: boolean = false;

  constructor(writesToStdout: boolean) {
    this.stopsForOutput = writesToStdout && !fstatSync(1).isFile();
  }

  update(progress: Progress): void {
    if (progress.phase === "writing" && this.stopsForOutput) this.stop();
    if (Date.now() < this.due) return;
    if (!isTerminal(2) || process.env.TERM === "dumb") this.stop();
    else {
      process.stderr.write(`${CLEAR_LINE}fairshuffle lines: ${describeProgress(progress)}`);
      this.isShown = true;
      this.due = Date.now() + EVERY_MS;
    }
  }

  stop(): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE);
    this.isShown = false;
    this.due = Number.POSITIVE_INFINITY;
  }
}
