#!/usr/bin/env node
// `lines` stands in for shuf, so it must start at once. So this entry is CommonJS, which spares starting the ES module
// loader, and the build bundles `lines` into one file.

/** Node 21, and 22 before 22.3, are newer than 20.19 but lack what it has. */
function isSupportedNode(): boolean {
  const [major, minor] = process.versions.node.split(".").map(Number);
  return (major > 20 || (major === 20 && minor >= 19)) && "getBuiltinModule" in process;
}

async function run(args: string[]): Promise<void> {
  if (!isSupportedNode()) {
    process.stderr.write(`fairshuffle: this is Node ${process.versions.node}. It needs Node 20.19+ or 22.3+.\n`);
    process.exitCode = args[0] === "lines" ? 1 : 2;
  } else if (args[0] === "lines") {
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
