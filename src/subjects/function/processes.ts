import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runnerSettings } from "../../audit/live/run-audit.js";
import type { Runner } from "../../audit/live/runner.js";
import type { AuditOptions, Source } from "../../audit/model/options.js";
import { ChildRunner } from "./child-runner.js";
import { forkGuarded, forkPlain } from "./fork.js";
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
  private readonly started: ChildRunner[] = [];
  private readonly cacheFolder: string | null;
  private isStopped: boolean = false;

  constructor(
    private readonly locator: Locator,
    private readonly options: AuditOptions,
    private readonly source: Source | null,
    private readonly signal: AbortSignal | undefined,
  ) {
    signal?.throwIfAborted();
    this.cacheFolder = "specifier" in locator ? makeCacheFolder() : null;
    signal?.addEventListener("abort", this.stopAll);
    process.once("exit", this.stopAll);
  }

  /** Returns the runner, and the name of the export that it took. */
  async start(name: string, clock: number | null): Promise<[ChildRunner, string | null]> {
    const { locator, options, source, cacheFolder } = this;
    const settings = runnerSettings(options, source, name);
    const runner = new ChildRunner(locator.kind === "lifted" ? forkGuarded() : forkPlain(), settings.hangSeconds);
    this.started.push(runner);
    if (this.isStopped) runner.stop();
    return [
      runner,
      await runner.load({ locator, settings, wantsDraw: options.pick !== undefined, clock, cacheFolder }),
    ];
  }

  async withFresh<T>(clock: number, work: (runner: Runner) => Promise<T>): Promise<T> {
    const [runner] = await this.start(`fresh-${this.started.length}`, clock);
    try {
      return await work(runner);
    } finally {
      runner.stop();
    }
  }

  readonly stopAll = (): void => {
    this.isStopped = true;
    for (const runner of this.started) runner.stop();
    this.signal?.removeEventListener("abort", this.stopAll);
    process.off("exit", this.stopAll);
    if (this.cacheFolder) rmSync(this.cacheFolder, { recursive: true, force: true, maxRetries: 3 });
  };
}
