// The entry point of a process that runs the subject.
import { Worker } from "node:worker_threads";
import { installCryptoForGood } from "../../audit/live/crypto-draws.js";
import type { Lane } from "../../audit/live/lane.js";
import { LocalLane } from "../../audit/live/local-lane.js";
import { installForGood, standInForMathRandom } from "../../audit/live/math-random.js";
import { standInForClocks } from "../../audit/live/stand-in-clock.js";
import { SubjectFailure } from "../../audit/live/trial.js";
import type { Shuffler } from "../../audit/options.js";
import { InputError } from "../../input-error.js";
import { createRandom } from "../../random/create-random.js";
import { chooseExport } from "./choose-export.js";
import { importModule } from "./import-module.js";
import { packTally } from "./packed-tally.js";
import type { Call, Reply, Start } from "./protocol.js";

const send = (process.send as (reply: Reply) => boolean).bind(process);
let lane: Lane;

/** The subject is to behave as it would on its own, and its chatter is not to slow the audit. */
function hideTheAuditor(): void {
  process.send = undefined;
  for (const method of ["log", "info", "debug", "warn", "error", "table", "dir", "trace"] as const)
    console[method] = () => {};
}

async function load({ locator, settings, picks, clock, cacheFolder }: Start): Promise<string | null> {
  installForGood();
  installCryptoForGood();
  if (locator.kind === "algorithm") {
    const { algorithmShuffler } = await import("../../audit/algorithm-shuffler.js");
    lane = new LocalLane(algorithmShuffler(locator.spec), settings);
    return null;
  }
  new Worker(new URL("./watchdog.js", import.meta.url), { workerData: process.ppid }).unref();
  hideTheAuditor();
  // A module may seed a generator of its own from Math.random as it loads.
  if (settings.seed !== null) standInForMathRandom(createRandom(`${settings.seed}/load`));
  const startClocks = clock === null ? null : standInForClocks(clock);
  const module = await importModule(locator.kind, locator.specifier, cacheFolder);
  startClocks?.();
  const { name, owner, value } = chooseExport(module, locator.specifier, locator.exportName, picks);
  lane = new LocalLane(value.bind(owner) as Shuffler, settings);
  return name;
}

async function answer({ method, args }: Call): Promise<Reply> {
  try {
    if (method === "tally") return { value: packTally(await lane.tally()) };
    return { value: await (method === "load" ? load(args[0] as Start) : Reflect.apply(lane[method], lane, args)) };
  } catch (error) {
    if (error instanceof SubjectFailure) return { failure: error.failure };
    return error instanceof InputError ? { inputError: error.message } : { internalError: String(error) };
  }
}

const exit = process.exit.bind(process);
process.on("disconnect", () => exit());
process.on("message", async (call: Call) => send(await answer(call)));
