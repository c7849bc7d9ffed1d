import type { Host, Lane } from "../../src/audit/live/lane.js";
import { checkOptions } from "../../src/audit/options.js";
import type { Report } from "../../src/audit/report.js";
import { laneSettings, runAudit } from "../../src/audit/run-audit.js";
import type { Shuffle } from "../sandbox/messages.js";
import type { JobOptions, Progress } from "./messages.js";
import { previewer } from "./previews.js";
import { SandboxLane } from "./sandbox-lane.js";

/** Lanes are named as the command names them. The names go into their seeds, so a seeded audit has the same counts. */
export async function auditShuffle(
  shuffle: Shuffle,
  options: JobOptions,
  frame: MessagePort,
  send: (progress: Progress) => void,
): Promise<Report> {
  checkOptions(options);
  const source = shuffle.kind === "algorithm" ? "secure" : null;
  const startLane = (name: string, clock: number | null): SandboxLane =>
    new SandboxLane(frame, name, {
      shuffle,
      settings: laneSettings(options, source, name),
      picks: options.pick !== undefined,
      clock,
    });
  const first = startLane("first", null);
  // Started now, so that the first chart does not wait for it.
  const second = startLane("second", null);
  const sampling = [first];
  let freshStarts = 0;
  const host: Host = {
    lane: first,
    async secondLane(): Promise<Lane> {
      await second.load();
      sampling.push(second);
      return second;
    },
    async withFreshProcess<T>(clock: number, work: (lane: Lane) => Promise<T>): Promise<T> {
      const lane = startLane(`fresh-${++freshStarts}`, clock);
      try {
        await lane.load();
        return await work(lane);
      } finally {
        lane.stop();
      }
    },
  };
  const name = await first.load();
  return runAudit({
    subject: { kind: shuffle.kind === "code" ? "function" : "algorithm", name },
    host,
    options: { ...options, onProgress: previewer(sampling, send) },
    source,
    effort: 1,
  });
}
