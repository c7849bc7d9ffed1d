import { auditInProcess } from "./live/in-process.js";
import type { AuditOptions, Shuffler } from "./model/options.js";
import type { Report } from "./model/report.js";

/** Audits a shuffle function in this process. The probes that need a fresh process are listed as skipped. */
export const audit = (shuffler: Shuffler, options: AuditOptions = {}): Promise<Report> =>
  auditInProcess(shuffler, options, 1);
