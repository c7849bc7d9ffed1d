import { InputError } from "../../src/input-error.js";
import { CodeError } from "../sandbox/code-error.js";
import { auditFile } from "./audit-file.js";
import { auditShuffle } from "./audit-shuffle.js";
import type { Job, Problem, Update } from "./messages.js";

const send = (update: Update): void => postMessage(update);

function problemOf(error: unknown, { subject }: Job): Problem {
  if (error instanceof CodeError) return { title: "The code cannot be run", message: error.message, line: error.line };
  if (!(error instanceof InputError)) return { title: "Internal error, please report it", message: String(error) };
  return {
    title: subject.kind === "log" ? "The log cannot be audited" : "The audit cannot start",
    message: error.message,
  };
}

addEventListener("message", async ({ data: job, ports: [frame] }: MessageEvent<Job>) => {
  const { subject, options } = job;
  try {
    const report = await (subject.kind === "log"
      ? auditFile(subject.file, options, send)
      : auditShuffle(subject, options, frame, send));
    send({ kind: "report", report });
  } catch (error) {
    send({ kind: "problem", problem: problemOf(error, job) });
  }
});
