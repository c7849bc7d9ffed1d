// From the build: the audit starts its child processes from there.
import { auditSubject } from "../../dist/subjects/audit-subject.js";

/** Audits a known algorithm as the command does. */
export const auditKnown = async (spec: string, options = {}) => (await auditSubject({ spec }, options)).report;
