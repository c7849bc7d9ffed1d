import type { Options } from "../audit/model/options.js";
import type { Subject } from "../audit/model/report.js";
import { kindsThatTake, resolveOptions } from "../audit/model/resolve-options.js";
import { InputError } from "../input-error.js";
import { classify } from "./classify.js";
import type { Audited } from "./function/audit-function.js";

export type SubjectName = { spec: string } | { command: string };

export interface SubjectOptions extends Omit<Options, "name"> {
  signal?: AbortSignal;
  /** Measure the time a shuffle too, where that takes extra work. */
  timed?: boolean;
  onProgress?(progress: { done: number; total: number | null }): void;
}

type Kind = Subject["kind"];

export const kindOf = (subject: SubjectName): Kind => {
  if ("command" in subject) return "program";
  const { kind } = classify(subject.spec);
  return kind === "file" || kind === "package" ? "function" : kind;
};

const takes = (kind: Kind, name: string): boolean => kindsThatTake(name).includes(kind);

/** Refuses an option that none of the subjects takes, since whoever gave it expects it to do something. */
export function checkApplicable(subjects: readonly SubjectName[], options: SubjectOptions): void {
  const kinds = subjects.map(kindOf);
  for (const [name, value] of Object.entries(options)) {
    // A log's audit repeats exactly as it is, so a seed does no harm.
    if (value === undefined || name === "seed" || kinds.some((kind) => takes(kind, name))) continue;
    const flag = `--${value === false ? "no-" : ""}${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    const takers = kindsThatTake(name).map((kind) => (kind === "algorithm" ? "a known algorithm" : `a ${kind}`));
    throw new InputError(`${flag} is for ${takers.join(" or ")}. Leave it out.`);
  }
}

/** Audits any subject, with those of the options that its kind takes. */
export async function auditSubject(subject: SubjectName, all: SubjectOptions): Promise<Audited> {
  const kind = kindOf(subject);
  const options: SubjectOptions = Object.fromEntries(Object.entries(all).filter(([name]) => takes(kind, name)));
  if ("command" in subject)
    return (await import("./program.js")).auditProgram(subject.command, resolveOptions(options, kind));
  const classified = classify(subject.spec);
  if (classified.kind === "file")
    return (await import("./code-file.js")).auditCodeFile(classified, resolveOptions(options, kind));
  if (classified.kind !== "log") {
    const { auditAlgorithm, auditExport } = await import("./function/audit-function.js");
    const resolved = resolveOptions(options, kind);
    return classified.kind === "algorithm"
      ? auditAlgorithm(classified.spec, resolved)
      : auditExport(classified, resolved);
  }
  return {
    report: await (await import("./log-file.js")).auditLogPath(classified.path, options),
    nanosecondsPerShuffle: null,
  };
}
