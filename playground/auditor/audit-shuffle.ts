import { runAudit, runnerSettings } from "../../src/audit/live/run-audit.js";
import type { Host, Runner } from "../../src/audit/live/runner.js";
import type { Report } from "../../src/audit/model/report.js";
import { resolveOptions } from "../../src/audit/model/resolve-options.js";
import type { Shuffle } from "../sandbox/messages.js";
import type { JobOptions, Progress } from "./messages.js";
import { previewer } from "./previews.js";
import { SandboxRunner } from "./sandbox-runner.js";

/** Runners are named as the command names them. The names go into their seeds, so a seeded audit has the same counts. */
export async function auditShuffle(
  shuffle: Shuffle,
  given: JobOptions,
  frame: MessagePort,
  send: (progress: Progress) => void,
): Promise<Report> {
  const kind = shuffle.kind === "code" ? "function" : "algorithm";
  const options = resolveOptions(given, kind);
  const source = shuffle.kind === "algorithm" ? "secure" : null;
  const startRunner = (name: string, clock: number | null): SandboxRunner =>
    new SandboxRunner(frame, name, {
      shuffle,
      settings: runnerSettings(options, source, name),
      wantsDraw: options.pick !== undefined,
      clock,
    });
  const first = startRunner("first", null);
  // Started now, so that the first chart does not wait for it.
  const second = startRunner("second", null);
  const sampling = [first];
  let freshStarts = 0;
  const host: Host = {
    runner: first,
    async secondRunner(): Promise<Runner> {
      await second.load();
      sampling.push(second);
      return second;
    },
    async withFreshProcess<T>(clock: number, work: (runner: Runner) => Promise<T>): Promise<T> {
      const runner = startRunner(`fresh-${++freshStarts}`, clock);
      try {
        await runner.load();
        return await work(runner);
      } finally {
        runner.stop();
      }
    },
  };
  const name = await first.load();
  return runAudit({
    subject: { kind, name },
    naming: { name: /^[\w$.]+$/.test(name) ? name : "shuffle", importLine: "" },
    host,
    options: { ...options, onProgress: previewer(sampling, send) },
    source,
    effort: 1,
  });
}
