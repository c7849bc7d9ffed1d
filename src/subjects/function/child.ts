// The entry point of a process that runs the subject.
import { calleeOf } from "../../audit/live/calling/callee.js";
import { LocalRunner } from "../../audit/live/local-runner.js";
import type { Runner } from "../../audit/live/runner.js";
import { standInForClocks } from "../../audit/live/stand-ins/clocks.js";
import { installCryptoForGood } from "../../audit/live/stand-ins/crypto-draws.js";
import { installForGood, standInForMathRandom } from "../../audit/live/stand-ins/math-random.js";
import { createRandom } from "../../random/create-random.js";
import { importModule } from "../loading/import-module.js";
import { calleeFor, chooseExport } from "./choose-export.js";
import type { Start } from "./protocol.js";
import { serve, startWatchdog } from "./serve.js";

let runner: Runner;

/** The subject is to behave as it would on its own, and its chatter is not to slow the audit. */
function hideTheAuditor(): void {
  process.send = undefined;
  for (const method of ["log", "info", "debug", "warn", "error", "table", "dir", "trace"] as const)
    console[method] = () => {};
}

async function load({ locator, settings, wantsDraw, clock, cacheFolder }: Start): Promise<string | null> {
  installForGood();
  installCryptoForGood();
  if (locator.kind === "algorithm") {
    const { algorithmShuffler } = await import("../../audit/live/algorithm-shuffler.js");
    runner = new LocalRunner(calleeOf(algorithmShuffler(locator.spec)), settings);
    return null;
  }
  if (locator.kind === "lifted") throw new Error("Lifted code runs only in a guarded process.");
  startWatchdog();
  hideTheAuditor();
  // A module may seed a generator of its own from Math.random as it loads.
  if (settings.seed !== null) standInForMathRandom(createRandom(`${settings.seed}/load`));
  const startClocks = clock === null ? null : standInForClocks(clock);
  const module = await importModule(locator.kind, locator.specifier, cacheFolder);
  startClocks?.();
  const chosen = chooseExport(module, locator.specifier, locator.exportName, wantsDraw);
  runner = new LocalRunner(calleeFor(chosen), settings);
  return chosen.name;
}

serve({ load }, () => runner);
