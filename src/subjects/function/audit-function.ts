import { SubjectFailure } from "../../audit/live/calling/call-setup.js";
import { setupOf, statedWay, type Way } from "../../audit/live/calling/way.js";
import { runAudit, type Setting } from "../../audit/live/run-audit.js";
import type { Host, Runner } from "../../audit/live/runner.js";
import type { AuditOptions, Source } from "../../audit/model/options.js";
import type { Report } from "../../audit/model/report.js";
import type { Resolved } from "../../audit/model/resolve-options.js";
import { Processes } from "./processes.js";
import type { Locator, ModuleLocator } from "./protocol.js";

const TIMING_MILLISECONDS = 150;

export interface Audited {
  report: Report;
  /** At the main size; null where it cannot be measured. */
  nanosecondsPerShuffle: number | null;
}

export interface FunctionOptions extends Omit<AuditOptions, "alpha">, Resolved {
  source?: Source;
  signal?: AbortSignal;
  /** Measure the time a shuffle too. */
  timed?: boolean;
}

/** What a module's export is called in a report. */
function exportSetting(
  { kind, specifier }: ModuleLocator,
  exportName: string,
): Required<Pick<Setting, "subject" | "naming">> {
  const isBare = kind === "file" && !/^(\.{0,2}[\\/]|[a-z]:)/i.test(specifier);
  const from = JSON.stringify(isBare ? `./${specifier}` : specifier);
  const isDefault = exportName === "default";
  return {
    subject: { kind: "function", name: isDefault ? specifier : `${specifier}#${exportName}` },
    naming: {
      name: isDefault ? "shuffle" : exportName,
      importLine: `import ${isDefault ? "shuffle" : `{ ${exportName.split(".")[0]} }`} from ${from};`,
    },
  };
}

async function timeOf(runner: Runner, report: Report, way: Way, options: FunctionOptions): Promise<number | null> {
  if (report.verdict === "broken") return null;
  const { size, pick, unordered } = report;
  const shape = { size, width: pick ?? size, unordered };
  const setup = setupOf(way, shape, options.law);
  return runner.time(setup, TIMING_MILLISECONDS).catch((error: unknown) => {
    if (error instanceof SubjectFailure) return null;
    throw error;
  });
}

/** Audits in processes of its own. `settingFor` says what the subject is, given the name of the export taken. */
export async function auditInProcesses(
  locator: Locator,
  { signal, timed, source: chosen, ...options }: FunctionOptions,
  settingFor: (exportName: string | null) => Pick<Setting, "subject" | "naming" | "way" | "onWay">,
): Promise<Audited> {
  const source = locator.kind === "algorithm" ? (chosen ?? "secure") : null;
  const processes = new Processes(locator, options, source, signal);
  try {
    const [first, exportName] = await processes.start("first", null);
    const host: Host = {
      runner: first,
      secondRunner: async () => (await processes.start("second", null))[0],
      withFreshProcess: processes.withFresh.bind(processes),
    };
    const setting = settingFor(exportName);
    let way = statedWay(options);
    const onWay = (found: Way): void => {
      setting.onWay?.(found);
      way = found;
    };
    const report = await runAudit({ ...setting, host, options, source, effort: 1, onWay });
    return { report, nanosecondsPerShuffle: timed ? await timeOf(first, report, way, options) : null };
  } finally {
    processes.stopAll();
    // Stopping the processes looks like the subject's own failure, and must not be reported as one.
    signal?.throwIfAborted();
  }
}

export const auditAlgorithm = (spec: string, options: FunctionOptions): Promise<Audited> =>
  auditInProcesses({ kind: "algorithm", spec }, options, () => ({ subject: { kind: "algorithm", name: spec } }));

export interface ExportHooks {
  /** Hears which export was taken and how it is called, and may throw to call the audit off. */
  onWay?(way: Way, exportName: string): void;
  hasTruthyItems?(exportName: string): boolean;
}

export const auditExport = (
  locator: ModuleLocator,
  options: FunctionOptions,
  hooks: ExportHooks = {},
): Promise<Audited> =>
  auditInProcesses(locator, options, (taken) => {
    const exportName = taken as string;
    const { subject, naming } = exportSetting(locator, exportName);
    return {
      subject,
      naming: { ...naming, hasTruthyItems: hooks.hasTruthyItems?.(exportName) },
      onWay: (way) => hooks.onWay?.(way, exportName),
    };
  });
