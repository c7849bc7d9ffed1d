// The entry point of a guarded process, which runs lifted code and nothing else.
import { calleeOf } from "../../audit/live/calling/callee.js";
import { LocalRunner } from "../../audit/live/local-runner.js";
import type { Runner } from "../../audit/live/runner.js";
import { installForGood } from "../../audit/live/stand-ins/math-random.js";
import { confirm } from "../../source/run/confirm.js";
import { instantiate } from "../../source/run/instantiate.js";
import type { Start } from "../function/protocol.js";
import { serve, startWatchdog } from "../function/serve.js";
import { bareRealm } from "./bare-realm.js";

let runner: Runner;

async function load({ locator, settings }: Start): Promise<null> {
  if (locator.kind !== "lifted") throw new Error("A guarded process runs only lifted code.");
  runner = new LocalRunner(calleeOf(instantiate(locator.shuffle, bareRealm())), settings);
  return null;
}

installForGood();
startWatchdog();
// A promise that lifted code leaves behind is no part of its shuffle.
process.on("unhandledRejection", () => {});
serve({ load, confirm: async (suspect) => confirm(suspect, bareRealm()) }, () => runner);
