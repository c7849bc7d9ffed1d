// The one place where options are checked and get their defaults.

import { InputError } from "../../input-error.js";
import { grouped } from "../../text/words.js";
import type { LawSpec } from "./laws/laws.js";
import { checkLawFits, statedLaw } from "./laws/stated-law.js";
import * as limits from "./limits.js";
import type { Options } from "./options.js";
import type { Subject } from "./report.js";

type Kind = Subject["kind"];
type LibraryFunction = "audit" | "auditLog";

interface Rule {
  /** The kinds of subject that it means something for. */
  takenBy: Kind[];
  /** The library's functions that accept it. The command accepts those that have a flag. */
  acceptedBy: LibraryFunction[];
  /** By `typeof`. */
  types?: string[];
}

const CALLED: Kind[] = ["function", "algorithm"];
const READ: Kind[] = ["log", "program"];
const ANY: Kind[] = [...CALLED, ...READ];
const NOT_ALGORITHMS: Kind[] = ["function", ...READ];
const BOTH: LibraryFunction[] = ["audit", "auditLog"];

const RULES: Record<keyof Options | "onProgress", Rule> = {
  size: { takenBy: ANY, acceptedBy: BOTH, types: ["number"] },
  samples: { takenBy: ANY, acceptedBy: BOTH, types: ["number"] },
  alpha: { takenBy: ANY, acceptedBy: BOTH, types: ["number"] },
  seed: { takenBy: CALLED, acceptedBy: ["audit"], types: ["string", "number", "bigint"] },
  seeded: { takenBy: ["function"], acceptedBy: ["audit"], types: ["boolean"] },
  pick: { takenBy: ANY, acceptedBy: BOTH, types: ["number"] },
  original: { takenBy: READ, acceptedBy: ["auditLog"] },
  skipInvalid: { takenBy: READ, acceptedBy: ["auditLog"] },
  unordered: { takenBy: ANY, acceptedBy: BOTH, types: ["boolean"] },
  weights: { takenBy: NOT_ALGORITHMS, acceptedBy: BOTH },
  derangement: { takenBy: ANY, acceptedBy: BOTH, types: ["boolean"] },
  withReplacement: { takenBy: NOT_ALGORITHMS, acceptedBy: BOTH, types: ["boolean"] },
  otherDecks: { takenBy: ["function"], acceptedBy: ["audit"], types: ["boolean"] },
  exact: { takenBy: CALLED, acceptedBy: ["audit"], types: ["number"] },
  timeLimit: { takenBy: [...CALLED, "program"], acceptedBy: ["audit"], types: ["number"] },
  name: { takenBy: CALLED, acceptedBy: ["audit"], types: ["string"] },
  onProgress: { takenBy: ANY, acceptedBy: ["audit"], types: ["function"] },
  source: { takenBy: ["algorithm"], acceptedBy: [] },
  column: { takenBy: READ, acceptedBy: ["auditLog"] },
  groupBy: { takenBy: READ, acceptedBy: ["auditLog"] },
  format: { takenBy: READ, acceptedBy: [] },
  header: { takenBy: READ, acceptedBy: [] },
  ignore: { takenBy: READ, acceptedBy: [] },
  where: { takenBy: READ, acceptedBy: [] },
  split: { takenBy: READ, acceptedBy: [] },
  layout: { takenBy: READ, acceptedBy: [] },
  hands: { takenBy: READ, acceptedBy: [] },
  eras: { takenBy: READ, acceptedBy: [] },
  columns: { takenBy: READ, acceptedBy: [] },
  sheet: { takenBy: ["log"], acceptedBy: [] },
};

const ruleOf = (name: string): Rule | undefined =>
  Object.hasOwn(RULES, name) ? RULES[name as keyof typeof RULES] : undefined;

export const kindsThatTake = (name: string): Kind[] => ruleOf(name)?.takenBy ?? ANY;

/** What every audit needs settled. */
export interface Resolved {
  alpha: number;
  law: LawSpec;
}

export function checkWhole(name: string, value: unknown, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && (value as number) >= least && (value as number) <= most))
    return;
  throw new InputError(`${name} must be a whole number from ${least} to ${grouped(most)}, not ${String(value)}.`);
}

/** For options that come from a program, where a misspelt one would otherwise change the audit without a word. */
export function checkOptionNames(options: unknown, caller: LibraryFunction): void {
  if (typeof options !== "object" || options === null) throw new InputError("The options must be an object.");
  const accepted = Object.keys(RULES).filter((name) => ruleOf(name)?.acceptedBy.includes(caller));
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!accepted.includes(name)) {
      throw new InputError(`There is no option "${name}". The options are ${accepted.join(", ")}.`);
    }
    // auditLog has always taken any truthy value for a switch.
    const types = caller === "audit" && ruleOf(name)?.types;
    if (types && !types.includes(typeof value)) {
      throw new InputError(`${name} must be a ${types.join(" or ")}, not a ${typeof value}.`);
    }
  }
}

function checkForCalls({
  size,
  samples,
  pick,
  unordered,
  exact,
  seed,
  seeded,
  weights,
  withReplacement,
}: Options): void {
  checkWhole("size", size, 2, limits.MAX_DECK_SIZE);
  checkWhole("samples", samples, 1, Math.min(limits.MAX_SAMPLES, Math.floor(limits.MAX_CARDS_DEALT / (size ?? 52))));
  const pool = withReplacement ? limits.MAX_DECK_SIZE / 2 : (size ?? limits.MAX_DECK_SIZE / 2) - (unordered ? 1 : 0);
  checkWhole("pick", pick, 1, pool);
  checkWhole("exact", exact, 0, limits.MAX_EXACT_SIZE);
  if (typeof seed === "number" && !Number.isFinite(seed)) throw new InputError(`A seed must be finite, not ${seed}.`);
  if (unordered && pick === undefined)
    throw new InputError("unordered judges which items are drawn, so it needs pick.");
  if (seeded && (pick !== undefined || weights !== undefined)) {
    throw new InputError(
      `seeded and ${weights === undefined ? "pick" : "weights"} both set the second argument. Wrap the function so that it takes one of them.`,
    );
  }
}

function checkForRecords({ size, samples, pick, column, columns, withReplacement }: Options): void {
  checkWhole("size", size, 2, limits.MAX_ITEMS);
  checkWhole("pick", pick, 1, withReplacement ? limits.MAX_ITEMS : (size ?? limits.MAX_ITEMS));
  checkWhole("samples", samples, 1, limits.MAX_SAMPLES);
  if (column !== undefined && columns !== undefined) {
    throw new InputError("Give --column for a shuffle that runs down a column, or --columns for one a row; not both.");
  }
}

export function resolveOptions<Given extends Options>(options: Given, kind: Kind): Given & Resolved {
  const { alpha = limits.DEFAULT_ALPHA, timeLimit } = options;
  if (typeof alpha !== "number" || !(alpha >= limits.MIN_ALPHA && alpha <= limits.MAX_ALPHA)) {
    throw new InputError(
      `alpha must be a number from ${limits.MIN_ALPHA} to ${limits.MAX_ALPHA}, not ${String(alpha)}.`,
    );
  }
  if (timeLimit !== undefined && !(timeLimit > 0 && timeLimit <= limits.MAX_TIME_LIMIT_SECONDS)) {
    throw new InputError(
      `The time limit must be above 0 and at most ${grouped(limits.MAX_TIME_LIMIT_SECONDS)} seconds.`,
    );
  }
  const resolved = { ...options, alpha, law: statedLaw(options) };
  if (!CALLED.includes(kind)) {
    checkForRecords(resolved);
    return resolved;
  }
  // Weights fix the deck, and a draw with replacement is of one item unless more are asked for.
  const size = options.size ?? resolved.law.weights?.length;
  const pick = options.pick ?? (options.withReplacement ? 1 : undefined);
  checkForCalls({ ...resolved, size, pick });
  if (size !== undefined)
    checkLawFits(resolved.law, { size, width: pick ?? size, unordered: options.unordered ?? false });
  return { ...resolved, size, pick };
}
