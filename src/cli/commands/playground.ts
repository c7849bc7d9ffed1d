import { readFileSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { InputError } from "../../input-error.js";
import { wholeNumber } from "../parse-flags.js";
import { LOOPBACK, servePage } from "../playground-server.js";

const PAGE = fileURLToPath(new URL("../../playground/index.html", import.meta.url));
const USUAL_PORT = 5252;
const ANY_FREE_PORT = 0;

async function listen(page: Buffer, port: number | undefined): Promise<Server> {
  try {
    return await servePage(page, port ?? USUAL_PORT);
  } catch (error) {
    if (port === undefined) return listen(page, ANY_FREE_PORT);
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "it is in use" : message;
    throw new InputError(`Cannot listen on port ${port}: ${cause}. Choose another, or --port 0 for any that is free.`);
  }
}

export function define(command: Command): void {
  command
    .description("Serve the playground, a page that audits a pasted function or a dropped log, on this machine only.")
    .option(
      "--port <N>",
      `the port; 0 for any (default: ${USUAL_PORT}, or any if that is taken)`,
      wholeNumber(0, 65_535),
    )
    .addHelpText("after", `\nThe page is one file, fit for any static host:\n  ${PAGE}`)
    .action(async ({ port }: { port?: number }) => {
      const server = await listen(readFileSync(PAGE), port);
      process.stdout.write(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
      process.stderr.write("Open that address in a browser. Press Ctrl+C to stop.\n");
    });
}
