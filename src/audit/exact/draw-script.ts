import type { Random } from "../../random/create-random.js";

/** The subject threw, or gave something that is no shuffle. */
export const FAILED: number = -1;

/**
 * Work that needs the subject run. Each `yield` asks for one run on the script as it stands, and is answered with the
 * outcome's index. So the same search serves synchronous and asynchronous subjects, and can be paused.
 */
export type Runs<T> = Generator<void, T, number>;

/** What the subject gets in place of random numbers: a fixed prefix, then a continuation. */
export class DrawScript {
  prefix: number[] = [];
  /** How many values the last run took. */
  used: number = 0;
  runs: number = 0;
  private continuation: number[] = [];
  private readonly continuations: number[][] = [];

  constructor(private readonly random: Random) {}

  /** Continuations never end, so a loop that draws until it is satisfied does. */
  readonly next = (): number => {
    const at = this.used++ - this.prefix.length;
    if (at < 0) return this.prefix[this.used - 1];
    if (at === this.continuation.length) this.continuation.push(this.random());
    return this.continuation[at];
  };

  /** Prepares a run on the numbered continuation, which is the same each time that it is used. */
  rewind(continuation: number): void {
    this.continuations[continuation] ??= [];
    this.load(this.continuations[continuation]);
  }

  /** Prepares a run on new values, which are written into the array returned. */
  fresh(): number[] {
    this.prefix = [];
    this.load([]);
    return this.continuation;
  }

  private load(continuation: number[]): void {
    this.continuation = continuation;
    this.used = 0;
    this.runs++;
  }
}

/** The subject does not behave as a tree of independent choices would. */
export class Unmodelled extends Error {}
