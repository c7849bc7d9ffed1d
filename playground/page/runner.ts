import type { Job, Outcome, Progress, Update } from "../auditor/messages.js";
import { create } from "./dom.js";

/** Filled in by the build. */
declare const AUDITOR_SCRIPT: string;
declare const FRAME_SCRIPT: string;
declare const SANDBOX_SCRIPT: string;

const AUDITOR_URL = URL.createObjectURL(new Blob([AUDITOR_SCRIPT], { type: "text/javascript" }));

export interface Listener {
  onProgress(progress: Progress): void;
  onOutcome(outcome: Outcome): void;
}

/** What one job runs on: an auditor, and a sandboxed frame that it reaches through `port`. */
interface Rig {
  auditor: Worker;
  frame: HTMLIFrameElement;
  port: MessagePort;
}

/**
 * The frame's opaque origin keeps pasted code from the host's storage, and browsers that give such a frame a process
 * of its own keep the page alive when that code runs out of memory.
 */
function createRig(): Rig {
  const { port1, port2 } = new MessageChannel();
  const frame = create("iframe", { hidden: true, srcdoc: `<script>${FRAME_SCRIPT}</script>` });
  frame.sandbox.add("allow-scripts");
  frame.addEventListener("load", () => frame.contentWindow?.postMessage(SANDBOX_SCRIPT, "*", [port2]), {
    once: true,
  });
  document.body.append(frame);
  return { auditor: new Worker(AUDITOR_URL), frame, port: port1 };
}

/** Runs one job at a time, each on a rig of its own, so that nothing is left over from the last. */
export class Runner {
  /** Started ahead of need, so that a run does not wait for it. */
  private spare: Rig | undefined;
  private running: Rig | undefined;

  run(job: Job, { onProgress, onOutcome }: Listener): void {
    this.stop();
    this.running = this.spare ?? createRig();
    this.spare = undefined;
    const finish = (outcome: Outcome): void => {
      this.stop();
      onOutcome(outcome);
    };
    const { auditor, port } = this.running;
    auditor.onmessage = ({ data }: MessageEvent<Update>) =>
      data.kind === "progress" ? onProgress(data) : finish(data);
    auditor.onerror = ({ message = "This browser, or this host's own policy, did not let a worker start." }) =>
      finish({ kind: "problem", problem: { title: "The audit could not be run", message } });
    auditor.postMessage(job, [port]);
  }

  /** Ends the run, whatever it is doing. Returns whether there was one. */
  stop(): boolean {
    if (!this.running) return false;
    const { auditor, frame } = this.running;
    auditor.onmessage = auditor.onerror = null;
    auditor.terminate();
    frame.remove();
    this.running = undefined;
    this.spare ??= createRig();
    return true;
  }
}
