import type { Analysis, Request } from "../../src/audit/exact/analyse.js";
import type { Advance, Dealt, Lane } from "../../src/audit/live/lane.js";
import { hangOf, SubjectFailure, type Trial } from "../../src/audit/live/trial.js";
import type { Tally } from "../../src/audit/tally/tally.js";
import { InputError } from "../../src/input-error.js";
import { CodeError } from "../sandbox/code-error.js";
import type { Answer, Call, Order, Remote, Reply, Start } from "../sandbox/messages.js";

function unwrap(answer: Answer): unknown {
  if ("failure" in answer) throw new SubjectFailure(answer.failure);
  if ("codeError" in answer) throw new CodeError(answer.codeError, answer.line);
  if ("inputError" in answer) throw new InputError(answer.inputError);
  if ("internalError" in answer) throw new Error(answer.internalError);
  return answer.value;
}

/** Runs the shuffle in a worker of its own inside the sandbox. One that does not answer in time has hung. */
export class SandboxLane implements Lane {
  private readonly port: MessagePort;
  private readonly waiting: Map<number, (answer: Answer) => void> = new Map();
  private calls: number = 0;
  private trial: Trial | null = null;

  constructor(
    private readonly frame: MessagePort,
    private readonly name: string,
    private readonly start: Start,
  ) {
    const { port1, port2 } = new MessageChannel();
    frame.postMessage({ action: "start", name } satisfies Order, [port2]);
    this.port = port1;
    this.port.onmessage = ({ data }: MessageEvent<Reply>) => this.waiting.get(data.id)?.(data.answer);
  }

  /** Returns the name of the function taken. */
  load(): Promise<string> {
    return this.call("load", this.start);
  }

  deal(trial: Trial, count: number, milliseconds: number): Promise<Dealt> {
    return this.begin("deal", trial, count, milliseconds);
  }

  time(trial: Trial, milliseconds: number): Promise<number> {
    return this.begin("time", trial, milliseconds);
  }

  startTally(trial: Trial): Promise<void> {
    return this.begin("startTally", trial);
  }

  advanceTally(count: number, milliseconds: number, mayRefuse: boolean): Promise<Advance> {
    return this.call("advanceTally", count, milliseconds, mayRefuse);
  }

  tally(): Promise<Tally> {
    return this.call("tally");
  }

  startExact(trial: Trial, request: Request): Promise<void> {
    return this.begin("startExact", trial, request);
  }

  advanceExact(milliseconds: number): Promise<Analysis | null> {
    return this.call("advanceExact", milliseconds);
  }

  stop(): void {
    this.frame.postMessage({ action: "stop", name: this.name } satisfies Order);
  }

  private begin<T>(method: keyof Remote, trial: Trial, ...args: unknown[]): Promise<T> {
    this.trial = trial;
    return this.call(method, trial, ...args);
  }

  private async call<T>(method: keyof Remote, ...args: unknown[]): Promise<T> {
    const id = this.calls++;
    const seconds = this.start.settings.hangSeconds;
    const silence: Answer = this.trial
      ? { failure: hangOf(this.trial, seconds).failure }
      : {
          codeError: `The code had run for ${seconds} seconds before any shuffle was asked for, and was stopped.`,
          line: null,
        };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const answer = await new Promise<Answer>((resolve) => {
      this.waiting.set(id, resolve);
      timer = setTimeout(resolve, 1000 * seconds, silence);
      this.port.postMessage({ id, method, args } satisfies Call);
    });
    clearTimeout(timer);
    this.waiting.delete(id);
    return unwrap(answer) as T;
  }
}
