#!/usr/bin/env node
const args: string[] = process.argv.slice(2);

if (args[0] === "lines") {
  // `lines` stands in for shuf, so it must start at once: the build makes it one CommonJS file, which loads fastest.
  const require: NodeJS.Require = process.getBuiltinModule("node:module").createRequire(import.meta.url);
  const { runLines }: typeof import("./lines/run-lines.js") = require("./lines.cjs");
  process.exitCode = await runLines(args.slice(1), (): string => require("../../package.json").version);
} else {
  const { runProgram } = await import("./program.js");
  await runProgram(args);
}
