export { auditLog } from "../logs/audit-log.js";
export type { AuditLogOptions, LogItem } from "../logs/log-options.js";
export { assertFair, UnfairShuffleError } from "./assert-fair.js";
export { audit } from "./audit.js";
export { exactDistribution } from "./exact-distribution.js";
export type { AuditOptions, Progress, Shuffler } from "./options.js";
export type * from "./report.js";
