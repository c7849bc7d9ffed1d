import type { Random } from "../../random/create-random.js";
import { percent } from "../../text/words.js";
import { type Analysis, analyse, type Request } from "../exact/analyse.js";
import { DrawScript, FAILED, type Runs } from "../exact/draw-script.js";
import { outcomeIndex } from "../model/shape.js";
import { SubjectFailure } from "./calling/call-setup.js";
import type { Caller } from "./calling/caller.js";
import { isPromise } from "./calling/fitting.js";
import { standInForRandomInt, withCryptoFrom } from "./stand-ins/crypto-draws.js";
import { standInForMathRandom } from "./stand-ins/math-random.js";
import { now } from "./stand-ins/real-clock.js";

/** Reading the clock costs as much as a short run, so while runs are quick it is read once in this many. */
const CLOCK_STRIDE = 64;
/** A failure rarer than this will not be met in the life of a program. */
const NEGLIGIBLE_FAILURE = 1e-10;

/** Runs the subject for the exact analysis, a slice of time at a go. */
export class ExactJob {
  private readonly script: DrawScript;
  private readonly search: Runs<Analysis>;
  private readonly row: Int32Array;
  private readonly call: () => unknown;
  private step: IteratorResult<void, Analysis>;
  private failure: SubjectFailure | null = null;
  private isLate: boolean = false;
  private readonly deadline: number;

  constructor(
    private readonly caller: Caller,
    private readonly request: Request,
    random: Random,
  ) {
    this.script = new DrawScript(random);
    this.row = new Int32Array(request.shape.width);
    this.call = () => caller.call();
    this.deadline = now() + 1000 * request.budget.seconds;
    this.search = analyse(this.script, random, request, () => this.isLate);
    this.step = this.search.next();
  }

  get result(): Analysis | null {
    return this.step.done ? this.step.value : null;
  }

  /** Returns the function that takes the script out again. */
  insertScript(): () => void {
    const undo = [standInForMathRandom(this.script.next), standInForRandomInt()];
    return () => {
      for (const restore of undo) restore();
    };
  }

  /** Works until the analysis is done or the time is up. A promise from the subject ends it early: wait, and go on. */
  work(until: number): Promise<void> | null {
    for (let stride = 1, last = now(); !this.step.done && last < until; ) {
      for (let run = 0; run < stride && !this.step.done; run++) {
        const outcome = this.runOnce();
        if (typeof outcome !== "number") return outcome.then((index) => this.answer(index));
        this.step = this.search.next(outcome);
      }
      const time = now();
      stride = time - last < 1 ? CLOCK_STRIDE : 1;
      last = time;
      this.isLate = time > this.deadline;
    }
    return null;
  }

  /** The search stops only between nodes, which a very slow subject would make a long wait. */
  get isOverdue(): boolean {
    return now() > this.deadline + 1000;
  }

  /** Throws the subject's failure, if the tree holds one that is likely enough to matter and that happens again. */
  async confirmFailure({ failingDraws }: Analysis): Promise<void> {
    if (!failingDraws || failingDraws.chance < NEGLIGIBLE_FAILURE) return;
    this.script.fresh();
    // Nudged apart, since equal draws are all but impossible in earnest and a subject may refuse them.
    this.script.prefix = failingDraws.draws.map((draw, i) => draw + (i + 1) * 2 ** -50);
    if ((await this.runOnce()) !== FAILED || !this.failure) return;
    const { kind, message, input } = this.failure.failure;
    const draws = failingDraws.draws.slice(0, 8).map((draw) => draw.toPrecision(9));
    throw new SubjectFailure({
      kind,
      message,
      input: `${input}, in ${percent(failingDraws.chance)} of calls, such as when the draws begin ${draws.join(", ")}`,
    });
  }

  private answer(outcome: number): void {
    this.isLate = now() > this.deadline;
    this.step = this.search.next(outcome);
  }

  private runOnce(): number | Promise<number> {
    try {
      const returned = withCryptoFrom(this.script.next, this.call);
      if (!isPromise(returned)) return this.outcomeOf(returned);
      return Promise.resolve(returned)
        .then((value) => this.outcomeOf(value))
        .catch((error: unknown) => this.failed(error));
    } catch (error) {
      return this.failed(error);
    }
  }

  private outcomeOf(returned: unknown): number {
    const { shape } = this.request;
    this.caller.read(returned, this.row, 0);
    return outcomeIndex(shape, shape.unordered ? this.row.sort() : this.row, 0);
  }

  private failed(error: unknown): number {
    this.failure = this.caller.threw(error);
    return FAILED;
  }
}
