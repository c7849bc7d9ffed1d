// The main job, start to finish: shuffle a deck, then audit a shuffle that only looks right.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const COMMAND: string = JSON.parse(readFileSync("package.json", "utf8")).bin.fairshuffle;
const EXIT_BIASED = 1;

function run(args: string[], expectedStatus: number): void {
  console.log(`\n$ fairshuffle ${args.join(" ")}`);
  if (spawnSync(process.execPath, [COMMAND, ...args], { stdio: "inherit" }).status !== expectedStatus) process.exit(1);
}

run(["deck"], 0);
run(["audit", "examples/naive-swap.ts"], EXIT_BIASED);
