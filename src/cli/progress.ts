import { constants } from "node:os";
import type { SubjectOptions } from "../subjects/audit-subject.js";

/** A quick audit is over before a bar would be of use. */
const QUIET_MILLISECONDS = 700;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const SPINNER = "|/-\\";
const CLEAR_LINE = "\r\x1b[K";
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

type Hooks = Required<Pick<SubjectOptions, "signal" | "onProgress">>;

function describe(done: number, total: number | null): string {
  if (total === null) return `Auditing: ${done.toLocaleString("en-US")} rows`;
  if (done >= total) return "Probing and weighing the evidence";
  const filled = Math.floor((BAR_WIDTH * done) / total);
  return `Auditing [${"#".repeat(filled).padEnd(BAR_WIDTH, ".")}] ${Math.floor((100 * done) / total)}%`;
}

/** Runs an audit with progress on a terminal's stderr. Ctrl-C stops all that it started, and exits as the shell expects. */
export async function withProgress<T>(work: (hooks: Hooks) => Promise<T>): Promise<T> {
  const { stderr } = process;
  const controller = new AbortController();
  let nextDraw = performance.now() + QUIET_MILLISECONDS;
  let draws = 0;
  const clear = (): void => {
    if (draws > 0) stderr.write(CLEAR_LINE);
  };
  const stop = (signal: (typeof STOP_SIGNALS)[number]): void => {
    controller.abort();
    clear();
    stderr.write("fairshuffle: stopped before a verdict.\n");
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    return await work({
      signal: controller.signal,
      onProgress({ done, total }: { done: number; total: number | null }): void {
        if (!stderr.isTTY || process.env.TERM === "dumb" || performance.now() < nextDraw) return;
        nextDraw = performance.now() + REDRAW_MILLISECONDS;
        stderr.write(`${CLEAR_LINE}${SPINNER[draws++ % SPINNER.length]} ${describe(done, total)}`);
      },
    });
  } finally {
    clear();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
