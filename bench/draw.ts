// npm run bench:draw [-- ENTRANTS]: each step of a draw as a whole process, on a CSV file with tickets.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { printHead, printRow } from "./table.js";

const REPORT_USAGE = `process.on("exit", () => require("fs").writeFileSync("usage.json", JSON.stringify(process.resourceUsage())));`;

const STEPS = [
  "announce list.csv --column name --tickets tickets --winners 10 --round 123 -o draw.json",
  "run draw.json --beacon beacon.json -o result.json",
  "verify result.json --name 4242@",
];

const entrants = Number(process.argv[2] ?? 1e6);
const folder = mkdtempSync(join(tmpdir(), "fairshuffle-bench-"));
const inFolder = (name: string): string => join(folder, name);

function prepare(): void {
  // Letters beyond Latin-1 double what V8 needs for a file's text, and real lists have them.
  const names = ["Ana Lima", "Łukasz Wójcik", "Grace Okafor", "李雷"];
  const rows = Array.from({ length: entrants }, (_, i) => `${names[i % 4]} <${i}@example.org>,${1 + (i % 20)}\n`);
  writeFileSync(inFolder("list.csv"), `name,tickets\n${rows.join("")}`);
  const [{ outcome }] = JSON.parse(readFileSync("test/fixtures/draw-vectors.json", "utf8"));
  writeFileSync(inFolder("beacon.json"), JSON.stringify({ round: 123, signature: outcome }));
  writeFileSync(inFolder("usage.cjs"), REPORT_USAGE);
}

function measure(step: string): string[] {
  const args = ["--require", "./usage.cjs", resolve("dist/cli/main.cjs"), "draw", ...step.split(" ")];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(stderr);
  const usage: NodeJS.ResourceUsage = JSON.parse(readFileSync(inFolder("usage.json"), "utf8"));
  const cpuSeconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  return [`${seconds.toFixed(1)} s`, `${cpuSeconds.toFixed(1)} s`, `${((usage.maxRSS * 1024) / 1e6).toFixed(0)} MB`];
}

try {
  prepare();
  console.log(`Node ${process.version}, ${cpus()[0].model}. ${entrants.toLocaleString("en-US")} entrants.`);
  printHead(["Command", "Time", "CPU time", "Peak memory"]);
  for (const step of STEPS) printRow([`\`${step.split(" ")[0]}\``, ...measure(step)]);
  console.log(`\nThe result takes ${(statSync(inFolder("result.json")).size / 1e6).toFixed(0)} MB.`);
} finally {
  rmSync(folder, { recursive: true });
}
