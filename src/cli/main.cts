#!/usr/bin/env node
// `lines` stands in for shuf, so it must start at once. So this entry is CommonJS, which spares starting the ES module
// loader, and the build bundles `lines` into one file.

async function run(args: string[]): Promise<void> {
  if (args[0] === "lines") {
    const { runLines }: typeof import("./lines/run-lines.js") = require("./lines.cjs");
    process.exitCode = await runLines(args.slice(1), () => require("../../package.json").version);
  } else {
    const { runProgram } = await import("./program.js");
    await runProgram(args);
  }
}

/** Node would exit with 0 if nothing were left to wait for, and that would read as success. */
function reportUnfinished(): void {
  process.stderr.write("fairshuffle: internal error, please report it: the command never finished\n");
  process.exitCode = 2;
}

process.once("beforeExit", reportUnfinished);
run(process.argv.slice(2)).finally(() => process.off("beforeExit", reportUnfinished));
