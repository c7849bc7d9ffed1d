import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Lane } from "../../audit/live/lane.js";
import type { Source } from "../../audit/live/sources.js";
import type { AuditOptions } from "../../audit/options.js";
import { laneSettings } from "../../audit/run-audit.js";
import { ChildLane } from "./child-lane.js";
import type { Locator } from "./protocol.js";

/** Compiling costs more than all else in starting a process. Without a temporary folder, each one just compiles again. */
function makeCacheFolder(): string | null {
  try {
    return mkdtempSync(join(tmpdir(), "fairshuffle-"));
  } catch {
    return null;
  }
}

/** The processes of one audit. None outlives it, however it ends. */
export class Processes {
  private readonly started: ChildLane[] = [];
  private readonly cacheFolder: string | null;
  private isStopped: boolean = false;

  constructor(
    private readonly locator: Locator,
    private readonly options: AuditOptions,
    private readonly source: Source | null,
    private readonly signal: AbortSignal | undefined,
  ) {
    signal?.throwIfAborted();
    this.cacheFolder = locator.kind === "algorithm" ? null : makeCacheFolder();
    signal?.addEventListener("abort", this.stopAll);
    process.once("exit", this.stopAll);
  }

  start(name: string, clock: number | null): ChildLane {
    const { locator, options, source, cacheFolder } = this;
    const lane = new ChildLane({
      locator,
      settings: laneSettings(options, source, name),
      picks: options.pick !== undefined,
      clock,
      cacheFolder,
    });
    this.started.push(lane);
    if (this.isStopped) lane.stop();
    return lane;
  }

  async startLoaded(name: string, clock: number | null): Promise<ChildLane> {
    const lane = this.start(name, clock);
    await lane.load();
    return lane;
  }

  async withFresh<T>(clock: number, work: (lane: Lane) => Promise<T>): Promise<T> {
    const lane = await this.startLoaded(`fresh-${this.started.length}`, clock);
    try {
      return await work(lane);
    } finally {
      lane.stop();
    }
  }

  readonly stopAll = (): void => {
    this.isStopped = true;
    for (const lane of this.started) lane.stop();
    this.signal?.removeEventListener("abort", this.stopAll);
    process.off("exit", this.stopAll);
    if (this.cacheFolder) rmSync(this.cacheFolder, { recursive: true, force: true, maxRetries: 3 });
  };
}
