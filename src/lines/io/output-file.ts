import { fsync } from "node:fs";
import { failure } from "../../files/failure.js";
import { Replacement } from "../../files/replacement.js";
import { findTarget, isSameFile, type Target } from "../../files/target.js";
import { writeFully } from "./descriptor.js";
import { type Destination, specialFile } from "./destination.js";
import type { Source } from "./source.js";

function flushToDisk(descriptor: number): Promise<void> {
  return new Promise((resolve, reject) => fsync(descriptor, (error) => (error ? reject(error) : resolve())));
}

function regularFile(name: string, target: Target, inputs: Source[], signal: AbortSignal | undefined): Destination {
  let replacement: Replacement | undefined;
  const removeDraft = (): void => replacement?.removeDraft();
  const started = (): Replacement => {
    signal?.throwIfAborted();
    // The draft goes at once, so that a signal handler can abort and then let the process die.
    if (!replacement) signal?.addEventListener("abort", removeDraft);
    replacement ??= new Replacement(target);
    return replacement;
  };
  return {
    name,
    write: async (bytes) => writeFully(started().descriptor, bytes),
    async commit(): Promise<void> {
      // Otherwise a power cut could take both the old order and the new.
      if (inputs.some(({ stats }) => isSameFile(stats, target.old))) await flushToDisk(started().descriptor);
      started().commit();
      signal?.removeEventListener("abort", removeDraft);
    },
    abandon(): void {
      signal?.removeEventListener("abort", removeDraft);
      replacement?.abandon();
    },
  };
}

/** Checks now that the file can be written, and touches nothing until there is output. */
export function outputFile(path: string, inputs: Source[], signal: AbortSignal | undefined): Destination {
  try {
    const target = findTarget(path);
    return target ? regularFile(path, target, inputs, signal) : specialFile(path);
  } catch (error) {
    const isRefused = ["EACCES", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "");
    const advice = "Choose another name; or, to write in place with no safety net, redirect standard output.";
    throw failure(`cannot write ${path}`, error, isRefused ? advice : undefined);
  }
}
