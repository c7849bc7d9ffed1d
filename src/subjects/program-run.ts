import { type ChildProcessByStdio, spawn, spawnSync } from "node:child_process";
import type { Readable } from "node:stream";
import { InputError } from "../input-error.js";

const STDERR_KEPT = 2_000;
const STDERR_LINES_SHOWN = 10;
/** How long output may still come, in ms, once the program has ended: something it left running may hold the pipe. */
const LINGER = 1_000;
const IS_WINDOWS = process.platform === "win32";

/** One run of a shell command, in a process group of its own so that its children can be stopped with it. */
export class ProgramRun {
  readonly startedAt: number = performance.now();
  private readonly command: string;
  private readonly child: ChildProcessByStdio<null, Readable, Readable>;
  /** How it failed, or null if it ended well. */
  private readonly ending: Promise<string | null>;
  private stderr: string = "";
  private hasExited: boolean = false;
  private isStopped: boolean = false;
  private wake: (() => void) | null = null;

  constructor(command: string) {
    this.command = command;
    this.child = spawn(command, {
      shell: true,
      detached: !IS_WINDOWS,
      stdio: ["ignore", "pipe", "pipe"],
      windowsHide: true,
    });
    const wake = (): void => this.wake?.();
    this.child.stdout.on("readable", wake).on("end", wake).on("error", wake);
    this.child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_KEPT);
    });
    this.ending = new Promise((resolve) => {
      this.child.once("error", (error) => resolve(`could not be started (${error.message})`));
      this.child.once("exit", (status, signal) =>
        resolve(signal ? `was ended by ${signal}` : status === 0 ? null : `failed with exit status ${status}`),
      );
    });
    void this.ending.then(() => {
      this.hasExited = true;
      wake();
    });
  }

  /** The output was cut off from outside, so it may end within a row. */
  get wasStopped(): boolean {
    return this.isStopped;
  }

  /** What it prints, until it ends, is stopped, or prints nothing before `deadline()`, which stops it. */
  async *output(deadline: () => number): AsyncGenerator<Uint8Array> {
    const { stdout } = this.child;
    while (!this.isStopped) {
      const piece: Uint8Array | null = stdout.read();
      if (piece) yield piece;
      else if (this.hasExited && (stdout.readableEnded || stdout.destroyed)) return;
      else if (this.hasExited) {
        if (!(await this.hearsWithin(LINGER))) return;
      } else if (!(await this.hearsWithin(deadline() - performance.now())) && performance.now() >= deadline())
        this.stop();
    }
  }

  /** Throws if the program has failed of its own accord. */
  async checkEnding(): Promise<void> {
    const failure = this.isStopped ? null : await this.ending;
    if (failure) throw await this.error(failure);
  }

  /** An error that says what the program did, and shows the end of its stderr. */
  async error(what: string): Promise<InputError> {
    const { stderr } = this.child;
    if (this.hasExited && !stderr.readableEnded && !this.isStopped) {
      stderr.once("end", () => this.wake?.());
      await this.hearsWithin(LINGER);
    }
    const lines = this.stderr.trimEnd().split(/\r?\n/).slice(-STDERR_LINES_SHOWN);
    const ending = lines[0] || lines.length > 1 ? `Its stderr ends:\n  ${lines.join("\n  ")}` : "Its stderr is empty.";
    return new InputError(`The program \`${this.command}\` ${what}. ${ending}`);
  }

  /** Kills the program and whatever it started. */
  stop(): void {
    if (this.isStopped) return;
    this.isStopped = true;
    const { pid } = this.child;
    try {
      if (pid !== undefined && !IS_WINDOWS) process.kill(-pid, "SIGKILL");
      else if (pid !== undefined && !this.hasExited) spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    } catch {
      // The group is gone already.
    }
    this.child.stdout.destroy();
    this.child.stderr.destroy();
    this.wake?.();
  }

  private hearsWithin(milliseconds: number): Promise<boolean> {
    return new Promise((resolve) => {
      // Timers overflow past 2^31 ms; the caller asks again.
      const timer = setTimeout(() => resolve(false), Math.min(Math.max(milliseconds, 1), 2 ** 30));
      this.wake = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  }
}
