// npm run bench:lines [-- WORD]: `fairshuffle lines` against GNU shuf, as whole processes, in the cases whose names
// hold WORD. Needs shuf, GNU time, and 12 GB in the temporary directory. Output is discarded, except where -o is named.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createRandom } from "fairshuffle";
import { median } from "./median.js";
import { printHead, printRow } from "./table.js";

interface Usage {
  seconds: number;
  megabytes: number;
}

const LINES = 10_000_000;
const ROUNDS = 3;
const START_UP_ROUNDS = 30;

const directory = mkdtempSync(join(tmpdir(), "fairshuffle-bench-"));
const [big, tenfold, small, out, usage] = ["big", "tenfold", "small", "out", "usage"].map((name) =>
  join(directory, name),
);
const lines: string[] = [process.execPath, resolve("dist/cli/main.cjs"), "lines"];
// Extra certificates would slow every start of Node, and so flatter the start-up ratio.
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

/** Lines of 49 bytes on average. */
function writeLines(path: string, count: number): void {
  const random = createRandom("bench");
  writeFileSync(path, "");
  for (let first = 0; first < count; first += 100_000) {
    let text = "";
    for (let i = first; i < Math.min(count, first + 100_000); i++)
      text += `${i},${"x".repeat(10 + random.below(61))}\n`;
    appendFileSync(path, text);
  }
}

function run(command: string[]): Usage {
  rmSync(out, { force: true });
  const start = performance.now();
  const { status, error } = spawnSync("time", ["-f", "%M", "-o", usage, ...command], {
    env,
    stdio: ["ignore", "ignore", "inherit"],
  });
  if (status !== 0) throw error ?? new Error(`${command.join(" ")} failed.`);
  return { seconds: (performance.now() - start) / 1000, megabytes: (Number(readFileSync(usage, "utf8")) * 1024) / 1e6 };
}

/** The commands take turns, and each gets its median. */
function race(rounds: number, commands: string[][]): Usage[] {
  const results = Array.from({ length: rounds }, () => commands.map(run));
  return commands.map((_, i) => ({
    seconds: median(results.map((round) => round[i].seconds)),
    megabytes: median(results.map((round) => round[i].megabytes)),
  }));
}

const cells = ({ seconds, megabytes }: Usage): string[] => [
  `${seconds.toPrecision(3)} s`,
  `${Math.round(megabytes)} MB`,
];

function againstShuf(name: string, shufFlags: string[], variants: Record<string, string[]>): void {
  const ours = Object.values(variants).map((flags) => [...lines, big, ...shufFlags, ...flags]);
  const [shuf, ...results] = race(ROUNDS, [["shuf", big, ...shufFlags], ...ours]);
  printRow([name, ...cells(shuf), ""]);
  for (const [i, variant] of Object.keys(variants).entries()) {
    printRow([variant, ...cells(results[i]), `${(shuf.seconds / results[i].seconds).toFixed(1)}x as fast`]);
  }
}

const LIMIT: string[] = ["--memory", "64M"];

const CASES: Record<string, () => void> = {
  whole: () =>
    againstShuf("`shuf`", [], {
      "In memory": [],
      "`--seed 1`": ["--seed", "1"],
      "`--csv`": ["--csv"],
      "`--memory 64M`": LIMIT,
    }),
  output: () => againstShuf("`shuf -o`", ["-o", out], { "`-o`": [], "`-o --memory 64M`": LIMIT }),
  sample: () => againstShuf("`shuf -n 1000`", ["-n", "1000"], { "`-n 1000`": [] }),
  tenfold(): void {
    const content = readFileSync(big);
    for (let copy = 0; copy < 10; copy++) appendFileSync(tenfold, content);
    const [once] = race(ROUNDS, [[...lines, big, ...LIMIT]]);
    const [tenTimes] = race(ROUNDS, [[...lines, tenfold, ...LIMIT]]);
    printRow([
      "Ten times the data, `--memory 64M`",
      ...cells(tenTimes),
      `${(tenTimes.seconds / once.seconds).toFixed(1)}x the time`,
    ]);
  },
  start(): void {
    const [node, ours] = race(START_UP_ROUNDS, [
      [process.execPath, "-e", "0"],
      [...lines, small],
    ]);
    printRow(["100 lines", ...cells(ours), `${(ours.seconds / node.seconds).toFixed(2)}x the time of \`node -e 0\``]);
  },
};

try {
  writeLines(big, LINES);
  writeLines(small, 100);
  console.log(`Node ${process.version}, ${cpus()[0].model}, ${cpus().length} cores. 10 million lines, 489 MB.`);
  printHead(["Case", "Time", "Peak memory", "Ratio"]);
  for (const [name, measure] of Object.entries(CASES)) if (name.includes(process.argv[2] ?? "")) measure();
} finally {
  rmSync(directory, { recursive: true });
}
