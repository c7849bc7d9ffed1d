// Files are searched in a thread, so that one which exhausts the parser's memory or time costs only itself.
import { Worker } from "node:worker_threads";
import type { FileToRead } from "./files/walk.js";
import type { Searched } from "./search-file.js";

export interface SearchLimits {
  /** Of CPU time, so that a busy machine gives the same result. */
  seconds: number;
  megabytes: number;
}

const LIMITS_A_FILE: SearchLimits = { seconds: 30, megabytes: 256 };
const CHECK_MILLISECONDS = 200;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Resolves with the reason if a file stopped the thread. */
function runThread(
  files: FileToRead[],
  limits: SearchLimits,
  onFile: (searched: Searched) => void,
): Promise<string | null> {
  return new Promise((resolve, reject) => {
    const thread = new Worker(new URL("./search-thread.js", import.meta.url), {
      workerData: files,
      resourceLimits: { maxOldGenerationSizeMb: limits.megabytes },
    });
    let reason: string | null = null;
    let filesSeen = 0;
    let since = { filesSeen, seconds: cpuSeconds() };
    const timer = setInterval(() => {
      if (filesSeen > since.filesSeen) since = { filesSeen, seconds: cpuSeconds() };
      else if (cpuSeconds() - since.seconds > limits.seconds) {
        reason = `takes over ${limits.seconds} s to search`;
        thread.removeAllListeners("message").terminate();
      }
    }, CHECK_MILLISECONDS);
    thread.on("message", (searched: Searched) => {
      filesSeen++;
      onFile(searched);
    });
    thread.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code === "ERR_WORKER_OUT_OF_MEMORY") reason = `needs over ${limits.megabytes} MB to search`;
      else reject(error);
    });
    thread.on("exit", () => {
      clearInterval(timer);
      resolve(reason);
    });
  });
}

/** Calls back once for each file, in order. */
export async function search(
  files: FileToRead[],
  onFile: (path: string, searched: Searched) => void,
  limits: SearchLimits = LIMITS_A_FILE,
): Promise<void> {
  let done = 0;
  const report = (searched: Searched): void => onFile(files[done++].path, searched);
  while (done < files.length) {
    const reason = await runThread(files.slice(done), limits, report);
    if (done < files.length) report({ kind: "unread", reason: reason ?? "stopped the search" });
  }
}
