export { auditLog } from "../logs/audit-log.js";
export type { AuditLogOptions, LogItem } from "../logs/log-options.js";
