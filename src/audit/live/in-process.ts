import { InputError } from "../../input-error.js";
import type { AuditOptions, Shuffler } from "../model/options.js";
import type { Report } from "../model/report.js";
import { checkOptionNames, resolveOptions } from "../model/resolve-options.js";
import { calleeOf } from "./calling/callee.js";
import { LocalRunner } from "./local-runner.js";
import { planAudit } from "./plan.js";
import { runAudit, runnerSettings } from "./run-audit.js";

export function checkShuffler(shuffler: unknown): void {
  if (typeof shuffler !== "function") {
    throw new InputError(
      "Pass the shuffle function itself, such as (deck) => myShuffle(deck). For recorded shuffles, use auditLog.",
    );
  }
}

/** `effort` scales the default numbers of samples. `seconds` is asked for the time limit once the function has been tried. */
export async function auditInProcess(
  shuffler: Shuffler,
  given: AuditOptions,
  effort: number,
  seconds?: () => number,
): Promise<Report> {
  checkShuffler(shuffler);
  checkOptionNames(given, "audit");
  const options = resolveOptions(given, "function");
  const runner = new LocalRunner(calleeOf(shuffler), runnerSettings(options, null, "only"));
  return runAudit({
    subject: { kind: "function", name: options.name ?? (shuffler.name || "anonymous function") },
    naming: { name: shuffler.name || "shuffle", importLine: null },
    host: { runner, secondRunner: null, withFreshProcess: null },
    options,
    source: null,
    effort,
    planFor: seconds && ((settled) => ({ ...planAudit(settled, effort), seconds: seconds() })),
  });
}
