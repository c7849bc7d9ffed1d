import type { LogItem, ReadOptions } from "../../logs/options.js";
import type { Observation } from "./report.js";

/** A function gets a fresh array. It may shuffle it in place, return a new one, or return a promise of either. */
// biome-ignore lint/suspicious/noExplicitAny: a subject may declare any type for its items and its seed, and is then tried on others
export type Shuffler = (deck: any[], second?: any, third?: any) => unknown;

/** A function of any other signature. How to call it is found by trying. */
export type AnyFunction = (...args: never[]) => unknown;

export interface Progress {
  done: number;
  total: number;
  /** The charts' data so far. */
  observations(): Observation[];
}

/** What fair means, where it is not "every order alike". */
export interface LawOptions {
  /** One for each item, in the original order: each next item is drawn in proportion to its weight among those left. */
  weights?: ArrayLike<number>;
  /** No item keeps its place, and all such orders are equally likely. */
  derangement?: boolean;
  /** Each item of a row is drawn from the whole pool, so it may come again. */
  withReplacement?: boolean;
}

export interface AuditOptions extends LawOptions {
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

export type { LogItem };

export interface AuditLogOptions extends LawOptions {
  /** How many items the pool holds. Default: inferred from the rows. */
  size?: number;
  /** Stop after this many rows. Default: all of them. */
  samples?: number;
  /** Each row is a draw of this many items from the pool. Default: inferred from the rows. */
  pick?: number;
  /** The whole pool in its order before shuffling, as a list or as text such as "A B C". Default: natural order. */
  original?: string | readonly LogItem[];
  /** Count and leave out the rows that are not a shuffle of the same items, instead of stopping at the first. */
  skipInvalid?: boolean;
  /** Judge only which items were drawn, not their order. */
  unordered?: boolean;
  /** The false-alarm rate of the whole audit. Default: 0.001. */
  alpha?: number;
  /** Each row given is a record of one item, and those that agree in this field make one shuffle or draw. */
  groupBy?: string;
  /** With `groupBy`: the field that holds the item. Default: the only other one. */
  column?: string;
}

export interface LogOptions extends AuditLogOptions, ReadOptions {
  /** `done` counts the rows read so far. */
  onProgress?(progress: { done: number; total: number | null }): void;
}

export const SOURCES = ["secure", "math", "weak", "balanced"] as const;

/** What a known algorithm draws from. */
export type Source = (typeof SOURCES)[number];

/** Every option of every kind of subject. */
export interface Options extends Omit<AuditOptions, "onProgress">, Omit<LogOptions, "onProgress"> {
  source?: Source;
}
