import type { Analysis, Request } from "../../src/audit/exact/analyse.js";
import { type CallSetup, hangOf, SubjectFailure } from "../../src/audit/live/calling/call-setup.js";
import type { Survey } from "../../src/audit/live/calling/finding/survey.js";
import type { Trial } from "../../src/audit/live/calling/finding/trial.js";
import type { Advance, Dealt, Runner } from "../../src/audit/live/runner.js";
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
export class SandboxRunner implements Runner {
  private readonly port: MessagePort;
  private readonly waiting: Map<number, (answer: Answer) => void> = new Map();
  private calls: number = 0;
  private setup: CallSetup | null = null;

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

  glance(): Promise<Survey> {
    return this.call("glance");
  }

  survey(setup: CallSetup): Promise<Survey> {
    return this.begin("survey", setup);
  }

  trial(setup: CallSetup): Promise<Trial> {
    return this.begin("trial", setup);
  }

  deal(setup: CallSetup, count: number, milliseconds: number): Promise<Dealt> {
    return this.begin("deal", setup, count, milliseconds);
  }

  time(setup: CallSetup, milliseconds: number): Promise<number> {
    return this.begin("time", setup, milliseconds);
  }

  startTally(setup: CallSetup): Promise<void> {
    return this.begin("startTally", setup);
  }

  advanceTally(count: number, milliseconds: number, mayRefuse: boolean): Promise<Advance> {
    return this.call("advanceTally", count, milliseconds, mayRefuse);
  }

  tally(): Promise<Tally> {
    return this.call("tally");
  }

  startExact(setup: CallSetup, request: Request): Promise<void> {
    return this.begin("startExact", setup, request);
  }

  advanceExact(milliseconds: number): Promise<Analysis | null> {
    return this.call("advanceExact", milliseconds);
  }

  stop(): void {
    this.frame.postMessage({ action: "stop", name: this.name } satisfies Order);
  }

  private begin<T>(method: keyof Remote, setup: CallSetup, ...args: unknown[]): Promise<T> {
    this.setup = setup;
    return this.call(method, setup, ...args);
  }

  private async call<T>(method: keyof Remote, ...args: unknown[]): Promise<T> {
    const id = this.calls++;
    const seconds = this.start.settings.hangSeconds;
    const silence: Answer = this.setup
      ? { failure: hangOf(this.setup, seconds).failure }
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
