// What an audit costs in time and memory.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { shuffle as d3Shuffle } from "d3-array";
import { assertFair, exactDistribution } from "fairshuffle/audit";
import { shuffle as fisherYates } from "../examples/fisher-yates.js";
import { shuffle as naiveSwap } from "../examples/naive-swap.js";
import { wholeShape } from "../src/audit/model/shape.js";
import { Tallier } from "../src/audit/tally/tallier.js";
import { median } from "./median.js";
import { printHead, printRow } from "./table.js";

const COMMAND: string = JSON.parse(readFileSync("package.json", "utf8")).bin.fairshuffle;
const ROWS = 20_000;
const ROUNDS = 21;

async function secondsFor(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function tallyAgainstD3(): Promise<string> {
  const deck = [...Array(52).keys()];
  const rows = new Int32Array(ROWS * 52);
  for (let row = 0; row < ROWS; row++) rows.set(d3Shuffle(deck), row * 52);
  const tallier = new Tallier(wholeShape(52));
  const [ours, theirs]: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await secondsFor(() => tallier.add(rows, ROWS)));
    theirs.push(
      await secondsFor(() => {
        for (let row = 0; row < ROWS; row++) d3Shuffle(deck);
      }),
    );
  }
  const nanoseconds = (times: number[]): string => `${Math.round((1e9 * median(times)) / ROWS)} ns`;
  return `${(median(ours) / median(theirs)).toFixed(1)} times (${nanoseconds(ours)} against ${nanoseconds(theirs)})`;
}

/** The memory of a process's descendants, with a page that they share counted once in all. Linux only. */
function megabytesBelow(parent: number): number {
  try {
    const children = readFileSync(`/proc/${parent}/task/${parent}/children`, "utf8").split(" ").filter(Boolean);
    return children.reduce((total, child) => {
      const kilobytes = Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${child}/smaps_rollup`, "utf8"))?.[1] ?? 0);
      return total + (kilobytes * 1024) / 1e6 + megabytesBelow(Number(child));
    }, 0);
  } catch {
    // A process ended while it was being read.
    return 0;
  }
}

async function wholeCommand(args: string, watchMemory: boolean): Promise<string> {
  const line = `TIMEFORMAT='%R %U %S'; time "${process.execPath}" ${COMMAND} audit ${args} >/dev/null`;
  const shell = spawn("bash", ["-c", line], { stdio: ["ignore", "ignore", "pipe"] });
  let [times, peak] = ["", 0];
  shell.stderr.on("data", (text: Buffer) => {
    times += text;
  });
  const watch = setInterval(() => {
    if (watchMemory) peak = Math.max(peak, megabytesBelow(shell.pid as number));
  }, 50);
  await once(shell, "close");
  clearInterval(watch);
  const [real, user, system] = times.trim().split(" ").map(Number);
  return `${real.toFixed(1)} s, on ${((user + system) / real).toFixed(1)} cores${watchMemory ? `, ${Math.round(peak)} MB in all processes` : ""}`;
}

const timed = async (work: () => unknown): Promise<string> => `${(await secondsFor(work)).toFixed(2)} s`;

const MEASURES: Record<string, () => Promise<string>> = {
  "Tallying a 52-card shuffle, against d3-array making one": tallyAgainstD3,
  "`assertFair` of Fisher-Yates": () => timed(() => assertFair(fisherYates)),
  "Exact distributions of the naive swap, 2 to 5 cards": () =>
    timed(() => [2, 3, 4, 5].map((size) => exactDistribution(naiveSwap, size))),
  "The same, 7 cards": () => timed(() => exactDistribution(naiveSwap, 7)),
  "The same, 8 cards": () => timed(() => exactDistribution(naiveSwap, 8)),
  "`audit examples/fisher-yates.ts`": () => wholeCommand("examples/fisher-yates.ts", false),
  "`audit examples/naive-swap.ts`": () => wholeCommand("examples/naive-swap.ts", false),
  ...Object.fromEntries(
    ["1e6", "1e7", "1e8"].map((samples) => [
      `\`audit examples/fisher-yates.ts --size 10 --samples ${samples}\``,
      () => wholeCommand(`examples/fisher-yates.ts --size 10 --samples ${samples}`, true),
    ]),
  ),
};

printHead(["Measure", "Result"]);
for (const [name, measure] of Object.entries(MEASURES)) printRow([name, await measure()]);
