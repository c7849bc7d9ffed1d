import { InputError } from "../input-error.js";
import { LocalLane } from "./live/local-lane.js";
import { type AuditOptions, checkOptions, type Shuffler } from "./options.js";
import type { Report } from "./report.js";
import { laneSettings, runAudit, type Setting } from "./run-audit.js";

export function checkShuffler(shuffler: unknown): void {
  if (typeof shuffler !== "function") {
    throw new InputError(
      "Pass the shuffle function itself, such as (deck) => myShuffle(deck). For recorded shuffles, use auditLog.",
    );
  }
}

export function auditInProcess(shuffler: Shuffler, setting: Omit<Setting, "host">): Promise<Report> {
  const lane = new LocalLane(shuffler, laneSettings(setting.options, setting.source, "only"));
  return runAudit({ ...setting, host: { lane, secondLane: null, withFreshProcess: null } });
}

export async function auditWithEffort(shuffler: Shuffler, options: AuditOptions, effort: number): Promise<Report> {
  checkShuffler(shuffler);
  checkOptions(options);
  const name = options.name ?? (shuffler.name || "anonymous function");
  return auditInProcess(shuffler, { subject: { kind: "function", name }, options, source: null, effort });
}

/** Audits a shuffle function in this process. The probes that need a fresh process are listed as skipped. */
export const audit = (shuffler: Shuffler, options: AuditOptions = {}): Promise<Report> =>
  auditWithEffort(shuffler, options, 1);
