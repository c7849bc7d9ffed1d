import type { Source } from "../audit/live/sources.js";
import type { AuditOptions } from "../audit/options.js";
import type { Subject } from "../audit/report.js";
import { InputError } from "../input-error.js";
import type { LogOptions } from "../logs/log-options.js";
import { classify } from "./classify.js";
import type { Audited } from "./function/audit-function.js";

export type SubjectName = { spec: string } | { command: string };

export interface SubjectOptions extends Omit<AuditOptions, "name" | "onProgress">, Omit<LogOptions, "onProgress"> {
  source?: Source;
  signal?: AbortSignal;
  /** Measure the time a shuffle too, where that takes extra work. */
  timed?: boolean;
  onProgress?(progress: { done: number; total: number | null }): void;
}

type Kind = Subject["kind"];
type OptionName = keyof SubjectOptions;

const CALLED: Kind[] = ["function", "algorithm"];
const READ: Kind[] = ["log", "program"];

/** The options that only some kinds of subject take. */
const TAKEN_BY: Partial<Record<OptionName, Kind[]>> = {
  seeded: ["function"],
  otherDecks: ["function"],
  source: ["algorithm"],
  seed: CALLED,
  exact: CALLED,
  timeLimit: [...CALLED, "program"],
  column: READ,
  columns: READ,
  original: READ,
  skipInvalid: READ,
  sheet: ["log"],
};

export const kindOf = (subject: SubjectName): Kind => {
  if ("command" in subject) return "program";
  const { kind } = classify(subject.spec);
  return kind === "file" || kind === "package" ? "function" : kind;
};

const takes = (kind: Kind, name: string): boolean => TAKEN_BY[name as OptionName]?.includes(kind) ?? true;

/** Refuses an option that none of the subjects takes, since whoever gave it expects it to do something. */
export function checkApplicable(subjects: readonly SubjectName[], options: SubjectOptions): void {
  const kinds = subjects.map(kindOf);
  for (const [name, value] of Object.entries(options)) {
    // A log's audit repeats exactly as it is, so a seed does no harm.
    if (value === undefined || name === "seed" || kinds.some((kind) => takes(kind, name))) continue;
    const flag = `--${value === false ? "no-" : ""}${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    const takers = (TAKEN_BY[name as OptionName] ?? []).map((kind) =>
      kind === "algorithm" ? "a known algorithm" : `a ${kind}`,
    );
    throw new InputError(`${flag} is for ${takers.join(" or ")}. Leave it out.`);
  }
}

/** Audits any subject, with those of the options that its kind takes. */
export async function auditSubject(subject: SubjectName, all: SubjectOptions): Promise<Audited> {
  const kind = kindOf(subject);
  const options: SubjectOptions = Object.fromEntries(Object.entries(all).filter(([name]) => takes(kind, name)));
  if ("command" in subject) return (await import("./program.js")).auditProgram(subject.command, options);
  const classified = classify(subject.spec);
  if (classified.kind !== "log")
    return (await import("./function/audit-function.js")).auditFunction(classified, options);
  return {
    report: await (await import("./log-file.js")).auditLogPath(classified.path, options),
    nanosecondsPerShuffle: null,
  };
}
