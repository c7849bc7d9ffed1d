// The entry point of a worker that runs a shuffle. It is to the playground what a child process is to the command.
import { algorithmShuffler } from "../../src/audit/algorithm-shuffler.js";
import type { Lane } from "../../src/audit/live/lane.js";
import { LocalLane } from "../../src/audit/live/local-lane.js";
import { SubjectFailure } from "../../src/audit/live/trial.js";
import { InputError } from "../../src/input-error.js";
import { CodeError } from "./code-error.js";
import { loadFunction } from "./load-function.js";
import type { Answer, Call, Reply, Start } from "./messages.js";
import { withStandIns } from "./stand-ins.js";
import { furnishSurroundings, refusalBehind } from "./surroundings.js";

let lane: Lane;

function load(start: Start): string {
  const { shuffle, settings, picks } = start;
  const found = withStandIns(start, () =>
    shuffle.kind === "code"
      ? loadFunction(shuffle.code, picks)
      : { name: shuffle.id, shuffle: algorithmShuffler(shuffle.id) },
  );
  lane = new LocalLane(found.shuffle, settings);
  return found.name;
}

function answerFor(error: unknown): Answer {
  if (error instanceof SubjectFailure) return { failure: error.failure };
  if (error instanceof CodeError) return { codeError: error.message, line: error.line };
  return error instanceof InputError ? { inputError: error.message } : { internalError: String(error) };
}

async function answer({ method, args }: Call): Promise<Answer> {
  try {
    return { value: await (method === "load" ? load(args[0] as Start) : Reflect.apply(lane[method], lane, args)) };
  } catch (error) {
    return answerFor((error instanceof SubjectFailure && refusalBehind(error.failure)) || error);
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
