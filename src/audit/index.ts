export { assertFair, UnfairShuffleError } from "./assert-fair.js";
export { audit } from "./audit.js";
export { auditLog } from "./audit-log.js";
export { exactDistribution } from "./exact-distribution.js";
export type { AuditLogOptions, AuditOptions, LogItem, Progress, Shuffler } from "./model/options.js";
export type * from "./model/report.js";
