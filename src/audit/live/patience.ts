// For calls that may take far longer than any before them.
import { type CallSetup, hangOf } from "./calling/call-setup.js";
import { now } from "./stand-ins/real-clock.js";

const nodeVm = (): typeof import("node:vm") | undefined => globalThis.process?.getBuiltinModule?.("node:vm");

export const canAbandon = (): boolean => nodeVm() !== undefined;

/** Under Node, stops the synchronous part of `work` when the setup's time is up. Elsewhere it is left to run. */
export function abandonAfter<T>(setup: CallSetup, work: () => T): T {
  const timeout = setup.abandonAfter;
  const vm = timeout && nodeVm();
  if (!vm) return work();
  try {
    return vm.runInNewContext("work()", { work }, { timeout });
  } catch (error) {
    throw (error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? hangOf(setup, timeout / 1000) : error;
  }
}

/**
 * Starts a stopwatch for milliseconds of work. Processor time does not depend on what else the machine is doing, so the
 * same function is given the same sizes; time spent waiting counts for a tenth.
 */
export function startWorkTimer(): () => number {
  const [began, used] = [now(), globalThis.process?.cpuUsage?.()];
  return () => {
    const elapsed = now() - began;
    if (!used) return elapsed;
    const { user, system } = process.cpuUsage(used);
    return Math.max(elapsed / 10, Math.min(elapsed, (user + system) / 1000));
  };
}
