// What to suggest when a log cannot be read. Nothing is suggested that has not been tried on the log.
import { InputError } from "../input-error.js";
import { choose } from "./guess/choose.js";
import { firstKind, oneGame } from "./guess/doubts.js";
import { type Ranking, rank } from "./guess/rank.js";
import type { Source } from "./guess/views.js";
import { flagsOf, merged, type ReadOptions } from "./options.js";
import { attempt, ReadError, type Remedy, SKIP_INVALID, WITH_REPLACEMENT } from "./read-error.js";
import { optionsOf, type Plan } from "./reading.js";

/** Other readings that are tried after a misreading, and how many of those that work are offered. */
const MOST_TRIED = 5;
const MOST_OFFERED = 3;
/** A reading that saves less than this part of what the best offer does is not worth a mention. */
const WORTH_OFFERING = 0.6;

/** The fewest options that, added to those given, lead to a plan and leave no doubt. */
export function optionsFor(plan: Plan, sources: Source[], given: ReadOptions): ReadOptions {
  const full = optionsOf(plan);
  const { sheet, column, columns, groupBy, pick, layout } = full;
  const chosen = {
    sheet: sources.length > 1 ? sheet : undefined,
    column,
    columns: columns?.replace(/-$/, `-${plan.kinds.length}`),
    groupBy,
    pick,
  };
  const essence = ({ reading }: Plan): string => JSON.stringify({ ...reading, isOpen: null, original: null });
  const leadsThere = (options: ReadOptions): boolean => {
    const all = merged(given, options);
    const [choice] = attempt(() =>
      choose(
        rank(
          sources.filter((source) => source.sheet === sheet),
          all,
        ),
        all,
      ),
    );
    return choice?.rivals.length === 0 && choice.doubts.length === 0 && essence(choice.best.plan) === essence(plan);
  };
  return (
    [{ ...chosen, columns: chosen.columns?.replace(/:[\d,-]+$/, "") }, chosen, { ...chosen, layout }].find(
      leadsThere,
    ) ?? full
  );
}

function* otherReadings({ candidates, sources }: Ranking, given: ReadOptions, followed?: Plan): Generator<ReadOptions> {
  const games = candidates
    .filter(
      ({ plan, standing }) =>
        (standing === "founded" || plan.reading.fields.length > 0) &&
        plan.kinds[plan.reading.positions[0]] === "number",
    )
    .flatMap(oneGame);
  for (const { options } of [...games, ...candidates.slice(0, 1).flatMap(firstKind)].slice(0, 2 * MOST_TRIED))
    yield options;
  const others = candidates.filter(
    ({ plan, standing, validShare }) => plan !== followed && standing !== "unlikely" && validShare > 0.9,
  );
  for (const { plan, bits } of others.slice(0, MOST_TRIED))
    if (bits > WORTH_OFFERING * others[0].bits) yield optionsFor(plan, sources, given);
}

/**
 * The error with those of its remedies that work, and after a misreading with other readings that do.
 * `tryOut` reads the log with more options: it throws if they do not work, and says what they read if they do.
 */
export function advised(
  error: ReadError,
  ranking: Ranking,
  given: ReadOptions,
  tryOut: (options: ReadOptions) => string,
  followed?: Plan,
): InputError {
  const failures: InputError[] = [];
  const reads: Set<string> = new Set();
  const tried = ({ options, purpose }: Remedy): Remedy[] =>
    attempt(() => tryOut(options), failures).flatMap((read) => {
      // Another way to the same rows is no other reading.
      const key = `${options.where} ${options.sheet} ${options.format ? "" : (options.columns ?? "")} ${read}`;
      const isNew = purpose !== "" || !reads.has(key);
      reads.add(key);
      return isNew ? [{ options, purpose: purpose || read }] : [];
    });
  const hasSlips = (failure?: InputError): boolean =>
    failure instanceof ReadError && failure.remedies[0] === SKIP_INVALID;
  const working = error.remedies.flatMap(tried);
  // What stops --skip-invalid says more than the first invalid row does.
  if (
    hasSlips(error) &&
    !working[0]?.options.skipInvalid &&
    failures[0] instanceof ReadError &&
    !hasSlips(failures[0])
  ) {
    return advised(failures[0], ranking, given, tryOut, followed);
  }
  const offer = (options: ReadOptions): Remedy[] => {
    const known = failures.length;
    const plain = tried({ options, purpose: "" });
    // The reading may be right, and still need one more flag.
    const [next] = (failures[known] as ReadError | undefined)?.remedies ?? [];
    return next === SKIP_INVALID || next === WITH_REPLACEMENT
      ? tried({ options: { ...options, ...next.options }, purpose: "" })
      : plain;
  };
  for (const options of error.isMisreading ? otherReadings(ranking, given, followed) : []) {
    if (working.length >= MOST_OFFERED || (working[0]?.options.where && !options.where)) break;
    if (!working.some((remedy) => flagsOf(remedy.options).startsWith(flagsOf(options))))
      working.push(...offer(options));
  }
  return new InputError(new ReadError(error.fault, working).message);
}
