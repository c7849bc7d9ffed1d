import { algorithmShuffler } from "./algorithm-shuffler.js";
import { auditInProcess } from "./audit.js";
import type { Source } from "./live/sources.js";
import { type AuditOptions, checkOptions } from "./options.js";
import type { Report } from "./report.js";

export interface AlgorithmOptions extends AuditOptions {
  source?: Source;
}

/** Audits a known algorithm in this process. */
export async function auditAlgorithm(
  spec: string,
  { source = "secure", ...options }: AlgorithmOptions = {},
): Promise<Report> {
  checkOptions(options);
  return auditInProcess(algorithmShuffler(spec), {
    subject: { kind: "algorithm", name: options.name ?? spec },
    options,
    source,
    effort: 1,
  });
}
