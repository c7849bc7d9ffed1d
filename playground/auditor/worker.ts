// The entry point of the auditor. It runs no pasted code, so nothing that code does can stop it from reporting.
import type { Report } from "../../src/audit/report.js";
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

addEventListener("message", async ({ data: job, ports: [frame] }: MessageEvent<Job>): Promise<void> => {
  const { subject, options }: Job = job;
  try {
    const report: Report = await (subject.kind === "log"
      ? auditFile(subject.file, options, send)
      : auditShuffle(subject, options, frame, send));
    send({ kind: "report", report });
  } catch (error) {
    send({ kind: "problem", problem: problemOf(error, job) });
  }
});
