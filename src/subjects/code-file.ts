// A file of code: its export is audited if that is the shuffle and loads, and otherwise the shuffle is lifted out.
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { KnownWarning } from "../audit/model/warnings.js";
import { InputError } from "../input-error.js";
import { SourceFiles } from "../source/files.js";
import { findSuspects, suspectsAt } from "../source/find.js";
import { mayShuffle } from "../source/prefilter.js";
import { isMarkup } from "../source/read/script-blocks.js";
import type { Module } from "../source/syntax/module.js";
import type { Outcome, Suspect } from "../source/types.js";
import { listed } from "../text/words.js";
import type { CodeFile } from "./classify.js";
import { hasTruthyItems, mayExportShuffle } from "./exported.js";
import { type Audited, auditExport, type FunctionOptions } from "./function/audit-function.js";
import { isPlausibleName } from "./function/choose-export.js";
import { auditLifted } from "./lifted/audit-lifted.js";
import { Guard } from "./lifted/guard.js";

const MOST_MEGABYTES = 4;
const MOST_LISTED = 40;
/** Each takes a moment, which is too long for a remark. */
const MOST_CONFIRMED_ASIDE = 8;

interface Source {
  suspects: Suspect[];
  /** Those that the user's line or name points to. */
  wanted: Suspect[];
  isWorthLoading: boolean;
  /** Null if it was not parsed. */
  module: Module | null;
  /** Why it could not be searched, in words that follow the file's name. */
  problem: string | null;
}

interface Found {
  suspect: Suspect;
  outcome: Exclude<Outcome, { kind: "no-shuffle" }>;
}

function readSource({ specifier, exportName, line }: CodeFile, wantsDraw: boolean): Source {
  const path = resolve(specifier);
  const canLoad = line === null && !isMarkup(path);
  const unsearched = (problem: string | null): Source => ({
    suspects: [],
    wanted: [],
    isWorthLoading: canLoad,
    module: null,
    problem,
  });
  try {
    if (statSync(path).size > MOST_MEGABYTES * 2 ** 20)
      return unsearched(`is over ${MOST_MEGABYTES} MB, too large to search`);
    const [text, files] = [readFileSync(path, "utf8"), new SourceFiles()];
    const suspects = mayShuffle(path, text, files) ? findSuspects(path, text, files) : [];
    const name = exportName?.replace(".prototype.", ".");
    let wanted = line === null ? suspects : suspectsAt(suspects, line);
    if (name) wanted = suspects.filter(({ names }) => names.includes(name));
    const module = canLoad && suspects.length > 0 ? files.parse(path, text) : null;
    const mayExport =
      module && wanted.length > 0
        ? mayExportShuffle(module, exportName, wanted, wantsDraw)
        : /\bexports?\b|\bArray\.prototype\.\w+\s*=/.test(text);
    return { suspects, wanted, module, isWorthLoading: canLoad && mayExport, problem: null };
  } catch (error) {
    if (error instanceof InputError) return unsearched(error.message);
    const { code } = error as NodeJS.ErrnoException;
    if (code) throw new InputError(`Cannot read ${specifier} (${code}).`);
    throw error;
  }
}

async function confirmAll(suspects: Suspect[], signal: AbortSignal | undefined): Promise<Found[]> {
  const guard = new Guard(signal);
  const found: Found[] = [];
  try {
    for (const suspect of suspects) {
      const outcome = await guard.confirm(suspect);
      if (outcome.kind !== "no-shuffle") found.push({ suspect, outcome });
    }
    return found;
  } finally {
    guard.stop();
  }
}

function listOf(specifier: string, found: Found[]): string {
  const lines = found.slice(0, MOST_LISTED).map(({ suspect, outcome }) => {
    const { line, name } = outcome.kind === "shuffle" ? outcome.shuffle : suspect;
    return `\n  ${specifier}:${line}${name ? `  in ${name}` : ""}${outcome.kind === "not-judged" ? "  (cannot be judged)" : ""}`;
  });
  return lines.join("") + (found.length > MOST_LISTED ? `\n  and ${found.length - MOST_LISTED} more` : "");
}

/** Returns the refusal, if the audit could not start. */
async function tryExport(file: CodeFile, source: Source, options: FunctionOptions): Promise<Audited | InputError> {
  let hasStarted = false;
  try {
    return await auditExport(file, options, {
      hasTruthyItems: (name) => source.module !== null && hasTruthyItems(source.module, name),
      onWay(way, name): void {
        // Nobody said that this export is the shuffle, and it does not act like one.
        const isChosen =
          file.exportName !== null || name === "default" || isPlausibleName(name, options.pick !== undefined);
        if (!isChosen && !way.isShuffling && source.wanted.length > 0)
          throw new InputError(`${name} does not shuffle its argument.`);
        hasStarted = true;
      },
    });
  } catch (error) {
    if (error instanceof InputError && !hasStarted) return error;
    throw error;
  }
}

/** The verdict on one export must not pass for that on the whole file. */
async function withOthersListed(audited: Audited, source: Source, signal: AbortSignal | undefined): Promise<Audited> {
  const likely = source.suspects.filter(({ isLikely }) => isLikely);
  const found = likely.length > 1 ? await confirmAll(likely.slice(0, MOST_CONFIRMED_ASIDE), signal) : [];
  if (found.length < 2) return audited;
  const places = found.map(({ suspect: { line, name } }) => `line ${line}${name ? ` (${name})` : ""}`);
  const warning: KnownWarning = {
    id: "other-shuffles",
    message: `Only this export was audited. The file has shuffles on ${listed(places, MOST_CONFIRMED_ASIDE)}: audit one as FILE:LINE, or scan the file.`,
  };
  return { ...audited, report: { ...audited.report, warnings: [...audited.report.warnings, warning] } };
}

/** `refusal` says why the export could not be audited, if that was tried. */
async function nothingFound(
  file: CodeFile,
  source: Source,
  refusal: InputError | null,
  signal: AbortSignal | undefined,
): Promise<InputError> {
  const { specifier, exportName, line } = file;
  if (source.problem) return refusal ?? new InputError(`${specifier} ${source.problem}.`);
  const elsewhere = source.suspects.filter((suspect) => !source.wanted.includes(suspect));
  const others = refusal && elsewhere.length > MOST_CONFIRMED_ASIDE ? [] : await confirmAll(elsewhere, signal);
  if (refusal) {
    const advice = others.length > 0 ? `\nOr audit a shuffle in the file by its line:${listOf(specifier, others)}` : "";
    return new InputError(refusal.message + advice);
  }
  const where = line !== null ? ` at line ${line}` : exportName ? ` named "${exportName}"` : "";
  const advice =
    others.length > 0
      ? `It has one elsewhere:${listOf(specifier, others)}`
      : "If it has one, put that in a module that exports it as a function from an array to the shuffled array.";
  return new InputError(`No shuffle${where} was found in ${specifier}. ${advice}`);
}

export async function auditCodeFile(file: CodeFile, options: FunctionOptions): Promise<Audited> {
  const { specifier } = file;
  const source = readSource(file, options.pick !== undefined);
  const exported = source.isWorthLoading ? await tryExport(file, source, options) : null;
  if (exported && !(exported instanceof InputError))
    return file.exportName === null ? withOthersListed(exported, source, options.signal) : exported;

  const found = await confirmAll(source.wanted, options.signal);
  if (found.length === 0) throw await nothingFound(file, source, exported, options.signal);
  // A line can name no more than the first of the shuffles on it.
  if (found.length > 1 && found.some(({ suspect }) => suspect.line !== found[0].suspect.line || file.line === null)) {
    throw new InputError(`${specifier} has ${found.length} shuffles. Name one by its line:${listOf(specifier, found)}`);
  }
  const [{ suspect, outcome }] = found;
  if (outcome.kind === "shuffle") return auditLifted(specifier, outcome.shuffle, options);
  throw new InputError(
    `${specifier}:${suspect.line} looks like a shuffle, and was not judged. ${outcome.reason}\n${
      exported?.message ?? "Export a wrapper that takes an array and returns it shuffled, and audit that."
    }`,
  );
}
