import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { InputError } from "../input-error.js";
import { printableLines } from "../report/printable.js";
import { COMMANDS } from "./command-list.js";

const EXIT_BAD_USAGE = 2;

async function createProgram(args: string[]): Promise<Command> {
  const { version, description }: Record<string, string> = createRequire(import.meta.url)("../../package.json");
  const program = new Command("fairshuffle")
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(printableLines(text.replace(/^error:/, "fairshuffle:"))),
    })
    .showHelpAfterError("Add --help to see the usage.");
  const wanted = args[0] === "help" ? args[1] : args[0];
  for (const entry of COMMANDS) {
    const command = program.command(entry.name).summary(entry.summary);
    if (entry.name === wanted) (await entry.load()).define(command);
  }
  return program;
}

export async function runProgram(args: string[]): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, as `head` has, is no failure.
    if (error.code === "EPIPE") process.exit();
    process.stderr.write(`fairshuffle: cannot write the result: ${error.message}\n`);
    process.exit(EXIT_BAD_USAGE);
  });
  try {
    await (await createProgram(args)).parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_USAGE;
      return;
    }
    // A fault of our own must not exit 1, which would read as a verdict.
    const message = error instanceof InputError ? error.message : `internal error, please report it: ${String(error)}`;
    process.stderr.write(`fairshuffle: ${printableLines(message)}\n`);
    process.exitCode = EXIT_BAD_USAGE;
  }
}
