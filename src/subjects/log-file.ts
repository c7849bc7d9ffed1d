import { createReadStream } from "node:fs";
import type { LogOptions } from "../audit/model/options.js";
import type { Report } from "../audit/model/report.js";
import { auditLogFile } from "../audit/recorded/audit-log-file.js";
import { InputError } from "../input-error.js";

export interface LogPathOptions extends LogOptions {
  /** Ends the audit, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file.",
  EISDIR: "it is a folder. Name one log in it, or pipe them in: cat FOLDER/* | fairshuffle audit -",
  EACCES: "permission is denied.",
};

/** Audits the log in a file, or on standard input if the path is "-". */
export async function auditLogPath(path: string, options: LogPathOptions = {}): Promise<Report> {
  const name = path === "-" ? "standard input" : path;
  const stream = path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 });
  const stop = (): void => void stream.destroy();
  // Read errors reach the reader; one that comes before it starts, or after it ends, must not crash the process.
  stream.on("error", () => {});
  options.signal?.addEventListener("abort", stop);
  try {
    options.signal?.throwIfAborted();
    return await auditLogFile(stream, { ...options, name });
  } catch (error) {
    options.signal?.throwIfAborted();
    if (error instanceof InputError) throw new InputError(`${name}: ${error.message}`);
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? new InputError(`Cannot read ${name}: ${REASONS[code ?? ""] ?? message}`) : error;
  } finally {
    options.signal?.removeEventListener("abort", stop);
    stop();
  }
}
