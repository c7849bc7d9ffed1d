import type { ChildProcess } from "node:child_process";
import type { Analysis, Request } from "../../audit/exact/analyse.js";
import { type CallSetup, describeCall, hangOf, SubjectFailure } from "../../audit/live/calling/call-setup.js";
import type { Survey } from "../../audit/live/calling/finding/survey.js";
import type { Trial } from "../../audit/live/calling/finding/trial.js";
import type { Advance, Dealt, Runner } from "../../audit/live/runner.js";
import type { Failure } from "../../audit/model/report.js";
import type { Tally } from "../../audit/tally/tally.js";
import { InputError } from "../../input-error.js";
import type { Outcome, Suspect } from "../../source/types.js";
import { shortened } from "../../text/words.js";
import { unpackTally } from "./packed-tally.js";
import { type Call, HUNG, MOST_MEGABYTES, OUT_OF_MEMORY, type Remote, type Reply, type Start } from "./protocol.js";

const STDERR_KEPT = 32_000;
/** Compiling a large TypeScript project takes a while. */
const LOAD_SECONDS = 30;
/** The watchdog decides what is a hang. Should even it stay silent, we give up after this many times as long. */
const PATIENCE = 30;
/** How long the last of stderr is waited for, once the process has ended. A process that it started may hold it open. */
const STDERR_GRACE_MILLISECONDS = 200;

type Ending = Omit<Failure, "input">;

/** The process gave no answer, for a reason that is no verdict on a shuffle. */
export class Unfinished extends InputError {
  constructor(
    readonly sentence: string,
    advice?: string,
  ) {
    super(
      advice
        ? `${sentence} ${advice}`
        : `The module could not be loaded. ${sentence} Move the shuffle to a module that only exports it.`,
    );
  }
}

/** Runs the subject in a process of its own, so that nothing it does can take the auditor down or reach its stdout. */
export class ChildRunner implements Runner {
  /** It has hung, died or been stopped, and answers no more. */
  isSpent: boolean = false;
  /** The processor time that the process has used, and how much it may. */
  workSeconds: number = 0;
  mostWorkSeconds: number = Infinity;
  private readonly ended: Promise<Ending>;
  private stderr: string = "";
  private setup: CallSetup | null = null;
  /** Settles the call that is under way. */
  private settle: ((outcome: Reply | Ending | "late") => void) | null = null;
  private ending: Ending | null = null;

  constructor(
    private readonly child: ChildProcess,
    private readonly hangSeconds: number,
  ) {
    this.child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_KEPT);
    });
    this.child.on("message", (reply) => this.settle?.(reply as Reply));
    this.child.on("error", (error) => {
      // A message that could not be sent means that the process has ended, which its exit will tell.
      if (this.child.pid === undefined) this.settle?.({ internalError: error.message, workSeconds: 0 });
    });
    this.ended = new Promise((resolve) => {
      this.child.on("close", () => resolve(this.describeEnding()));
      this.child.on("exit", () => {
        setTimeout(() => resolve(this.describeEnding()), STDERR_GRACE_MILLISECONDS).unref();
      });
    });
    this.ended.then((ending) => {
      this.ending = ending;
      this.isSpent = true;
      this.settle?.(ending);
    });
  }

  /** Returns the name of the export taken. */
  load(start: Start): Promise<string | null> {
    this.setup = null;
    return this.call("load", start);
  }

  confirm(suspect: Suspect): Promise<Outcome> {
    this.setup = null;
    return this.call("confirm", suspect);
  }

  glance(): Promise<Survey> {
    return this.call("glance");
  }

  survey(setup: CallSetup): Promise<Survey> {
    this.setup = setup;
    return this.call("survey", setup);
  }

  trial(setup: CallSetup): Promise<Trial> {
    this.setup = setup;
    return this.call("trial", setup);
  }

  deal(setup: CallSetup, count: number, milliseconds: number): Promise<Dealt> {
    this.setup = setup;
    return this.call("deal", setup, count, milliseconds);
  }

  time(setup: CallSetup, milliseconds: number): Promise<number> {
    this.setup = setup;
    return this.call("time", setup, milliseconds);
  }

  startTally(setup: CallSetup): Promise<void> {
    this.setup = setup;
    return this.call("startTally", setup);
  }

  advanceTally(count: number, milliseconds: number, mayRefuse: boolean): Promise<Advance> {
    return this.call("advanceTally", count, milliseconds, mayRefuse);
  }

  async tally(): Promise<Tally> {
    return unpackTally(await this.call("tally"));
  }

  startExact(setup: CallSetup, request: Request): Promise<void> {
    this.setup = setup;
    return this.call("startExact", setup, request);
  }

  advanceExact(milliseconds: number): Promise<Analysis | null> {
    return this.call("advanceExact", milliseconds);
  }

  stop(): void {
    this.isSpent = true;
    this.child.kill("SIGKILL");
    this.child.stderr?.destroy();
  }

  private async call<T>(method: keyof Remote, ...args: unknown[]): Promise<T> {
    const seconds = Math.max(this.hangSeconds, method === "load" ? LOAD_SECONDS : 0);
    let timer: NodeJS.Timeout | undefined;
    const outcome =
      this.ending ??
      (await new Promise<Reply | Ending | "late">((resolve) => {
        this.settle = resolve;
        // By ticks, since this process may itself be busy for a long while with the answer lying ready.
        let left = PATIENCE * seconds;
        timer = setInterval(() => --left < 0 && resolve("late"), 1000);
        this.child.send({ method, args, seconds } satisfies Call);
      }));
    clearInterval(timer);
    if (outcome === "late" || "kind" in outcome) {
      this.stop();
      throw this.errorFor(outcome, seconds);
    }
    this.workSeconds = outcome.workSeconds;
    if (this.workSeconds > this.mostWorkSeconds) throw new Unfinished("It is too slow for a short audit.");
    if ("failure" in outcome) throw new SubjectFailure(outcome.failure);
    if ("inputError" in outcome) throw new InputError(outcome.inputError);
    if ("internalError" in outcome) throw new Error(outcome.internalError);
    return outcome.value as T;
  }

  private errorFor(ending: Ending | "late", seconds: number): Error {
    if (ending === "late")
      return new Unfinished("It gave no answer: the machine may be too busy.", "Nothing was judged.");
    const hasHung = ending.kind === "hung";
    if (!this.setup) return new Unfinished(hasHung ? `It had not finished after ${seconds} seconds.` : ending.message);
    return hasHung ? hangOf(this.setup, seconds) : new SubjectFailure({ ...ending, input: describeCall(this.setup) });
  }

  private describeEnding(): Ending {
    const { exitCode, signalCode } = this.child;
    if (signalCode !== null && this.stderr.includes(HUNG)) return { kind: "hung", message: "" };
    if (
      signalCode !== null &&
      new RegExp(`${OUT_OF_MEMORY}|invalid (array|table) (length|size)|invalid size`, "i").test(this.stderr)
    ) {
      return {
        kind: "out-of-memory",
        message: `It ran out of memory: the limit is ${MOST_MEGABYTES} MB of heap, and twice that in all.`,
      };
    }
    const uncaught = /^\w*Error\b.*/m.exec(this.stderr.slice(-4000))?.[0];
    const how = signalCode === null ? `with exit code ${exitCode}` : `by ${signalCode}`;
    return {
      kind: "exited",
      message: `It ended the process, ${how}.${uncaught ? ` ${shortened(uncaught, 300)}` : ""}`,
    };
  }
}
