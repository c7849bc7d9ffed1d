// The entry point of a worker that runs a shuffle. It is to the playground what a child process is to the command.
import { algorithmShuffler } from "../../src/audit/live/algorithm-shuffler.js";
import { SubjectFailure } from "../../src/audit/live/calling/call-setup.js";
import type { Trial } from "../../src/audit/live/calling/finding/trial.js";
import { LocalRunner } from "../../src/audit/live/local-runner.js";
import type { Runner } from "../../src/audit/live/runner.js";
import { InputError } from "../../src/input-error.js";
import { calleeFor } from "../../src/subjects/function/choose-export.js";
import { CodeError } from "./code-error.js";
import { loadFunction } from "./load-function.js";
import type { Answer, Call, Reply, Start } from "./messages.js";
import { withStandIns } from "./stand-ins.js";
import { furnishSurroundings, refusalBehind } from "./surroundings.js";

let runner: Runner;

function load(start: Start): string {
  const { shuffle, settings, wantsDraw } = start;
  const found = withStandIns(start, () =>
    shuffle.kind === "code"
      ? loadFunction(shuffle.code, wantsDraw)
      : { name: shuffle.id, owner: undefined, value: algorithmShuffler(shuffle.id) },
  );
  runner = new LocalRunner(calleeFor(found), settings);
  return found.name;
}

function answerFor(error: unknown): Answer {
  if (error instanceof SubjectFailure) return { failure: error.failure };
  if (error instanceof CodeError) return { codeError: error.message, line: error.line };
  return error instanceof InputError ? { inputError: error.message } : { internalError: String(error) };
}

async function answer({ method, args }: Call): Promise<Answer> {
  try {
    const value = await (method === "load" ? load(args[0] as Start) : Reflect.apply(runner[method], runner, args));
    const refused = method === "trial" && refusalBehind((value as Trial).problem ?? "");
    return refused ? answerFor(refused) : { value };
  } catch (error) {
    return answerFor((error instanceof SubjectFailure && refusalBehind(error.message)) || error);
  }
}

furnishSurroundings();

addEventListener(
  "message",
  ({ ports: [auditor] }: MessageEvent) => {
    auditor.onmessage = async ({ data: call }: MessageEvent<Call>) => {
      auditor.postMessage({ id: call.id, answer: await answer(call) } satisfies Reply);
    };
  },
  { once: true },
);
