import { readLog } from "../../logs/read-log.js";
import type { LogOptions } from "../model/options.js";
import type { Report, Subject } from "../model/report.js";
import { resolveOptions } from "../model/resolve-options.js";
import { auditOpener, reportOfReadings, rulesOf } from "./read-report.js";

export interface LogFileOptions extends LogOptions {
  /** What the report calls the log. The format is told from the bytes, never from the name. */
  name: string;
}

/** Audits a log in any of the accepted formats. Text is streamed. Unreadable input rejects with an InputError. */
export async function auditLogFile(
  bytes: Uint8Array | AsyncIterable<Uint8Array>,
  given: LogFileOptions,
): Promise<Report> {
  const options = resolveOptions(given, "log");
  const subject: Subject = { kind: "log", name: options.name };
  const onRows = (done: number): void => options.onProgress?.({ done, total: options.samples ?? null });
  return reportOfReadings(await readLog(bytes, rulesOf(options, subject), auditOpener(subject, options), onRows));
}
