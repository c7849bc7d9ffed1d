import { auditInProcess } from "./live/in-process.js";
import type { AnyFunction, AuditOptions, Shuffler } from "./model/options.js";
import type { Report } from "./model/report.js";

/** Audits a shuffle function in this process. The probes that need a fresh process are listed as skipped. */
export function audit(shuffler: Shuffler, options?: AuditOptions): Promise<Report>;
export function audit(shuffler: AnyFunction, options?: AuditOptions): Promise<Report>;
export function audit(shuffler: AnyFunction, options: AuditOptions = {}): Promise<Report> {
  return auditInProcess(shuffler as Shuffler, options, 1);
}
