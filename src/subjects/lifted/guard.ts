import type { Outcome, Suspect } from "../../source/types.js";
import { ChildRunner, Unfinished } from "../function/child-runner.js";
import { forkGuarded } from "../function/fork.js";

/** Of work: a wait for a free core does not count. */
export const GUARD_HANG_SECONDS: number = 10;

/** One guarded process at a time, for one job at a time. It starts when first needed, and again after it has died. */
export class Guard {
  private runner: ChildRunner | null = null;

  constructor(readonly signal?: AbortSignal) {}

  start(): ChildRunner {
    this.signal?.throwIfAborted();
    if (this.runner && !this.runner.isSpent) return this.runner;
    this.stop();
    this.signal?.addEventListener("abort", this.stop);
    process.once("exit", this.stop);
    this.runner = new ChildRunner(forkGuarded(), GUARD_HANG_SECONDS);
    return this.runner;
  }

  async confirm(suspect: Suspect): Promise<Outcome> {
    try {
      return await this.start().confirm(suspect);
    } catch (error) {
      this.signal?.throwIfAborted();
      if (!(error instanceof Unfinished)) throw error;
      return suspect.isLikely ? { kind: "not-judged", reason: error.sentence } : { kind: "no-shuffle" };
    }
  }

  readonly stop = (): void => {
    this.runner?.stop();
    this.signal?.removeEventListener("abort", this.stop);
    process.off("exit", this.stop);
  };
}
