// A thread beside the subject, for the two things that the auditor cannot do from outside a busy process: see memory
// that is not on the JavaScript heap, and end the process when the auditor itself has been killed.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { MOST_MEGABYTES, OUT_OF_MEMORY } from "./protocol.js";

const auditor: number = workerData;

setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > 2 * MOST_MEGABYTES * 2 ** 20;
  if (isTooLarge) writeSync(2, `\nFATAL ERROR: ${OUT_OF_MEMORY}\n`);
  if (isTooLarge || process.ppid !== auditor) process.kill(process.pid, "SIGKILL");
}, 100);
