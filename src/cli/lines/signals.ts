import { readFileSync } from "node:fs";

/** Those that end a process and can safely be caught. Node itself uses SIGUSR1 and SIGPROF. */
const STOPPING_SIGNALS: NodeJS.Signals[] = [
  "SIGINT",
  "SIGTERM",
  "SIGHUP",
  "SIGQUIT",
  "SIGABRT",
  "SIGALRM",
  "SIGVTALRM",
  "SIGUSR2",
  "SIGXCPU",
  "SIGPWR",
];

/** False where there is no /proc. */
function procMatches(path: string, pattern: RegExp): boolean {
  try {
    return pattern.test(readFileSync(`/proc/${path}`, "latin1"));
  } catch {
    return false;
  }
}

/** nohup works by ignoring SIGHUP, which Node undoes as it starts. So this goes by the other traces that it leaves. */
function isUnderNohup(): boolean {
  // bash and zsh name the command that they run.
  if (/(^|\/)nohup$/.test(process.env._ ?? "")) return true;
  // A script under nohup still ignores it: the lowest bit.
  if (procMatches(`${process.ppid}/status`, /^SigIgn:\s*\w*[13579bdf]$/m)) return true;
  // GNU nohup replaces a terminal's input with a descriptor that is open for writing only.
  return procMatches("self/fdinfo/0", /^flags:\s*\d*1$/m);
}

export function surviveHangUpUnderNohup(): void {
  if (isUnderNohup()) process.on("SIGHUP", () => {});
}

/** Calls `cleanUp`, and then lets the signal take its usual course. One that something else handles is left alone. */
export function beforeStopping(cleanUp: () => void): void {
  for (const name of STOPPING_SIGNALS.filter((name) => process.listenerCount(name) === 0)) {
    process.once(name, () => {
      cleanUp();
      process.kill(process.pid, name);
    });
  }
}
