import type { Host, Lane } from "../../src/audit/live/lane.js";
import type { Source } from "../../src/audit/live/sources.js";
import { checkOptions } from "../../src/audit/options.js";
import type { Report } from "../../src/audit/report.js";
import { laneSettings, runAudit } from "../../src/audit/run-audit.js";
import type { Shuffle } from "../sandbox/messages.js";
import type { JobOptions, Progress } from "./messages.js";
import { previewer } from "./previews.js";
import { SandboxLane } from "./sandbox-lane.js";

/** The command's lanes. Their names go into their seeds, so a seeded audit gives the command's very counts. */
const LANES: string[] = ["first", "second"];

export async function auditShuffle(
  shuffle: Shuffle,
  options: JobOptions,
  frame: MessagePort,
  send: (progress: Progress) => void,
): Promise<Report> {
  checkOptions(options);
  const source: Source | null = shuffle.kind === "algorithm" ? "secure" : null;
  let started: number = 0;
  const startLane = (name: string, clock: number | null): SandboxLane => {
    started++;
    return new SandboxLane(frame, name, {
      shuffle,
      settings: laneSettings(options, source, name),
      picks: options.pick !== undefined,
      clock,
    });
  };
  const lanes: SandboxLane[] = LANES.map((name: string): SandboxLane => startLane(name, null));
  const host: Host = {
    lane: lanes[0],
    secondLane: async (): Promise<Lane> => lanes[1],
    async withFreshProcess<T>(clock: number, work: (lane: Lane) => Promise<T>): Promise<T> {
      const lane: SandboxLane = startLane(`fresh-${started}`, clock);
      try {
        await lane.load();
        return await work(lane);
      } finally {
        lane.stop();
      }
    },
  };
  const [name]: string[] = await Promise.all(lanes.map((lane: SandboxLane): Promise<string> => lane.load()));
  return runAudit({
    subject: { kind: shuffle.kind === "code" ? "function" : "algorithm", name },
    host,
    options: { ...options, onProgress: previewer(lanes, send) },
    source,
    effort: 1,
  });
}
