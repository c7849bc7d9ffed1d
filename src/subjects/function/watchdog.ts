// A thread beside the subject, for what the auditor cannot do from outside a busy process: tell a hang from a wait for
// a free core, see memory that is not on the JavaScript heap, and end the process when the auditor has been killed.
import { writeSync } from "node:fs";
import { workerData } from "node:worker_threads";
import { HangMeter, TICK_SECONDS } from "./hang-meter.js";
import { HUNG, MOST_MEGABYTES, OUT_OF_MEMORY, type Watch, workSeconds } from "./protocol.js";

const { auditor, underway }: Watch = workerData;
const meter = new HangMeter();

function end(lastWords: string): void {
  try {
    writeSync(2, `\n${lastWords}\n`);
  } finally {
    process.kill(process.pid, "SIGKILL");
  }
}

setInterval(() => {
  if (process.ppid !== auditor) end("");
  if (process.memoryUsage.rss() > 2 * MOST_MEGABYTES * 2 ** 20) end(`FATAL ERROR: ${OUT_OF_MEMORY}`);
  if (meter.tick(Atomics.load(underway, 0), workSeconds()) >= Atomics.load(underway, 1)) end(HUNG);
}, 1000 * TICK_SECONDS);
