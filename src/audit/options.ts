import { InputError } from "../input-error.js";
import * as limits from "./limits.js";
import type { Observation } from "./report.js";
import { grouped } from "./words.js";

/** A function gets a fresh array. It may shuffle it in place, return a new one, or return a promise of either. */
// biome-ignore lint/suspicious/noExplicitAny: a subject may declare any type for its items and its seed, and is then tried on others
export type Shuffler = (deck: any[], seedOrCount?: any) => unknown;

export interface Progress {
  done: number;
  total: number;
  /** The charts' data so far. */
  observations(): Observation[];
}

export interface AuditOptions {
  /** One deck size instead of the sweep. */
  size?: number;
  /** Shuffles at the main size. */
  samples?: number;
  /** The whole audit's false-alarm rate. */
  alpha?: number;
  /** Repeats the audit exactly, by standing in for Math.random. */
  seed?: string | number | bigint;
  /** The function is (deck, seed). */
  seeded?: boolean;
  /** The function is (deck, pick), and returns that many items. */
  pick?: number;
  /** With `pick`: judge only which items are drawn. */
  unordered?: boolean;
  /** False for a function that is meant only for the numbers 0 to n − 1. */
  otherDecks?: boolean;
  /** Work out exact distributions up to this size. */
  exact?: number;
  /** Seconds of sampling, after which the audit reports what it has covered. */
  timeLimit?: number;
  /** The subject's name in the report. */
  name?: string;
  onProgress?(progress: Progress): void;
}

export function checkWhole(name: string, value: unknown, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && (value as number) >= least && (value as number) <= most))
    return;
  throw new InputError(`${name} must be a whole number from ${least} to ${grouped(most)}, not ${String(value)}.`);
}

export function checkAlpha(alpha: number = limits.DEFAULT_ALPHA): number {
  if (typeof alpha === "number" && alpha >= limits.MIN_ALPHA && alpha <= limits.MAX_ALPHA) return alpha;
  throw new InputError(`alpha must be a number from ${limits.MIN_ALPHA} to ${limits.MAX_ALPHA}, not ${String(alpha)}.`);
}

const TYPES: Record<keyof AuditOptions, string[]> = {
  size: ["number"],
  samples: ["number"],
  alpha: ["number"],
  seed: ["string", "number", "bigint"],
  seeded: ["boolean"],
  pick: ["number"],
  unordered: ["boolean"],
  otherDecks: ["boolean"],
  exact: ["number"],
  timeLimit: ["number"],
  name: ["string"],
  onProgress: ["function"],
};

function checkTypes(options: AuditOptions): void {
  if (typeof options !== "object" || options === null) throw new InputError("The options must be an object.");
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(TYPES, name)) {
      throw new InputError(`There is no option "${name}". The options are ${Object.keys(TYPES).join(", ")}.`);
    }
    const types = TYPES[name as keyof AuditOptions];
    if (!types.includes(typeof value))
      throw new InputError(`${name} must be a ${types.join(" or ")}, not a ${typeof value}.`);
  }
}

export function checkOptions(options: AuditOptions): void {
  checkTypes(options);
  const { size, samples, pick, seed, timeLimit } = options;
  checkAlpha(options.alpha);
  checkWhole("size", size, 2, limits.MAX_DECK_SIZE);
  checkWhole("samples", samples, 1, Math.min(limits.MAX_SAMPLES, Math.floor(limits.MAX_CARDS_DEALT / (size ?? 52))));
  checkWhole("pick", pick, 1, (size ?? limits.MAX_DECK_SIZE / 2) - (options.unordered ? 1 : 0));
  checkWhole("exact", options.exact, 0, limits.MAX_EXACT_SIZE);
  if (timeLimit !== undefined && !(timeLimit > 0 && timeLimit <= limits.MAX_TIME_LIMIT_SECONDS)) {
    throw new InputError(
      `The time limit must be above 0 and at most ${grouped(limits.MAX_TIME_LIMIT_SECONDS)} seconds.`,
    );
  }
  if (typeof seed === "number" && !Number.isFinite(seed)) throw new InputError(`A seed must be finite, not ${seed}.`);
  if (options.unordered && pick === undefined)
    throw new InputError("unordered judges which items are drawn, so it needs pick.");
  if (options.seeded && pick !== undefined) {
    throw new InputError(
      "seeded and pick both set the second argument. Wrap the function so that it takes one of them.",
    );
  }
}
