import { constants } from "node:os";

/** A quick audit is over before a bar would be of use. */
const QUIET_MILLISECONDS = 700;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const SPINNER = "|/-\\";
const CLEAR_LINE = "\r\x1b[K";
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

interface Progress {
  done: number;
  total: number | null;
  /** For work in several stages, which one this is. */
  stage?: string;
}

interface Hooks {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

function describe({ done, total, stage }: Progress): string {
  if (total === null) return `Auditing: ${done.toLocaleString("en-US")} rows`;
  if (done >= total) return stage ?? "Probing and weighing the evidence";
  const filled = Math.floor((BAR_WIDTH * done) / total);
  return `${stage ?? "Auditing"} [${"#".repeat(filled).padEnd(BAR_WIDTH, ".")}] ${Math.floor((100 * done) / total)}%`;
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
      onProgress(progress: Progress): void {
        if (!stderr.isTTY || process.env.TERM === "dumb" || performance.now() < nextDraw) return;
        nextDraw = performance.now() + REDRAW_MILLISECONDS;
        stderr.write(`${CLEAR_LINE}${SPINNER[draws++ % SPINNER.length]} ${describe(progress)}`);
      },
    });
  } finally {
    clear();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
