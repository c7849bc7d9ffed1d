import { spawn } from "node:child_process";
import { once } from "node:events";
import { COMMAND } from "./cli.js";

/** Starts `fairshuffle playground`, and waits for the address that it prints. */
export async function startPlayground(flags = ["--port", "0"], command = COMMAND) {
  const child = spawn(process.execPath, [command, "playground", ...flags], { stdio: ["ignore", "pipe", "ignore"] });
  const exited = once(child, "exit");
  const [printed] = await Promise.race([once(child.stdout, "data"), exited]);
  if (!Buffer.isBuffer(printed)) throw new Error(`fairshuffle playground exited ${printed}.`);
  return {
    url: String(printed).trim(),
    async stop() {
      child.kill();
      await exited;
    },
  };
}
