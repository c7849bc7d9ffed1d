// What every process that runs a subject does: answer the auditor's calls, and end when it does.
import { Worker } from "node:worker_threads";
import { SubjectFailure } from "../../audit/live/calling/call-setup.js";
import type { Runner } from "../../audit/live/runner.js";
import { InputError } from "../../input-error.js";
import { packTally } from "./packed-tally.js";
import type { Call, Remote, Reply } from "./protocol.js";

export function startWatchdog(): void {
  new Worker(new URL("./watchdog.js", import.meta.url), { workerData: process.ppid }).unref();
}

/** `own` has the methods that are not the runner's. */
export function serve(own: Partial<Remote>, runner: () => Runner): void {
  const answer = async ({ method, args }: Call): Promise<Reply> => {
    try {
      if (method === "tally") return { value: packTally(await runner().tally()) };
      const target = (method in own ? own : runner()) as Remote;
      return { value: await Reflect.apply(target[method], target, args) };
    } catch (error) {
      if (error instanceof SubjectFailure) return { failure: error.failure };
      return error instanceof InputError ? { inputError: error.message } : { internalError: String(error) };
    }
  };
  const send = (process.send as (reply: Reply) => boolean).bind(process);
  const exit = process.exit.bind(process);
  process.on("disconnect", () => exit());
  process.on("message", async (call: Call) => send(await answer(call)));
}
