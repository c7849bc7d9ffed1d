// How long a scan takes, and how much memory, on made-up projects with known shuffles.
// Usage: npm run bench:scan [-- FILES...]. Memory and CPU time cover every process of the scan, and need Linux.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { median } from "./median.js";
import { printHead, printRow } from "./table.js";

const SIZES = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [20, 2000, 20_000];
const COMMAND = resolve("dist/cli/main.cjs");
const REPEATS = 3;
const FILES_A_FOLDER = 40;
/** One file in this many draws random numbers and fills a list, so that it has to be parsed. */
const PARSED_EVERY = 20;

const swapping = (partner: string): string =>
  `for (let i = deck.length - 1; i > 0; i--) { const j = ${partner}; [deck[i], deck[j]] = [deck[j], deck[i]]; } return deck;`;
const SHUFFLES: [body: string, verdict: string][] = [
  ["return [...deck].sort(() => Math.random() - 0.5);", "biased"],
  [swapping("Math.floor(Math.random() * (i + 1))"), "no-bias-found"],
  [swapping("Math.floor(Math.random() * deck.length)"), "biased"],
  [
    "return deck.map((card) => ({ card, key: Math.random() })).sort((a, b) => a.key - b.key).map(({ card }) => card);",
    "no-bias-found",
  ],
  [
    "const out = []; while (deck.length) out.push(deck.splice(Math.floor(Math.random() * deck.length), 1)[0]); return out;",
    "no-bias-found",
  ],
];

/** About 6 kB. */
function ordinaryFile(index: number): string {
  const extra = index % PARSED_EVERY === 0 ? "Math.random() * 4" : "4";
  const functions = Array.from(
    { length: 20 },
    (_, part) => `export function total${part}(rows: { price: number; count: number }[]): number[] {
  const totals: number[] = [];
  for (const { price, count } of rows) {
    if (count > ${part}) totals.push(price * count + ${part === 0 ? extra : index});
  }
  return totals.sort((first, second) => first - second).slice(0, ${part + 1});
}
`,
  );
  return `import { total0 as neighbour } from "./file${index ^ 1}";\n\n${functions.join("\n")}`;
}

/** Returns the verdicts to expect, in the order of the paths. */
function writeProject(folder: string, files: number): string[] {
  const shuffles = Array.from({ length: files < 1000 ? 1 : 10 }, (_, index) => SHUFFLES[index % SHUFFLES.length]);
  for (let index = 0; index < files - shuffles.length; index++) {
    const part = join(folder, "src", `part${Math.floor(index / FILES_A_FOLDER)}`);
    mkdirSync(part, { recursive: true });
    writeFileSync(join(part, `file${index}.ts`), ordinaryFile(index));
  }
  shuffles.forEach(([body], index) => {
    writeFileSync(
      join(folder, "src", `game${index}.ts`),
      `function mix(deck) { ${body} }`.replaceAll("deck", `deck${index}`),
    );
  });
  return shuffles.map(([, verdict]) => verdict);
}

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** Notes the peak memory in kB, and the CPU time in hundredths of a second, of a process and its children. */
function watch(pid: string, usage: Map<string, [memory: number, time: number]>): void {
  const peak = /VmHWM:\s*(\d+)/.exec(readOrEmpty(`/proc/${pid}/status`));
  const stat = readOrEmpty(`/proc/${pid}/stat`).split(") ")[1]?.split(" ");
  if (peak && stat) usage.set(pid, [Number(peak[1]), Number(stat[11]) + Number(stat[12])]);
  for (const child of readOrEmpty(`/proc/${pid}/task/${pid}/children`).match(/\d+/g) ?? []) watch(child, usage);
}

async function measure(folder: string, expected: string[]): Promise<number[]> {
  const start = performance.now();
  const scan = spawn(process.execPath, [COMMAND, "scan", "--json"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const usage = new Map<string, [number, number]>();
  const timer = setInterval(() => watch(`${scan.pid}`, usage), 25);
  const [output] = await Promise.all([text(scan.stdout), once(scan, "close")]);
  const seconds = (performance.now() - start) / 1000;
  clearInterval(timer);
  const verdicts = JSON.parse(output).findings.map(({ verdict }: { verdict: string }) => verdict);
  if (`${verdicts}` !== `${expected}`) throw new Error(`The scan gave ${verdicts}, not ${expected}.`);
  const sum = (column: number): number => [...usage.values()].reduce((total, row) => total + row[column], 0);
  return [seconds, sum(1) / 100, sum(0) / 1000];
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}; the median of ${REPEATS} runs`);
printHead(["Files", "Shuffles", "Time", "CPU time", "Memory, all processes"]);
for (const files of SIZES) {
  const folder = mkdtempSync(join(tmpdir(), "fairshuffle-bench-"));
  try {
    const expected = writeProject(folder, files);
    const runs: number[][] = [];
    while (runs.length < REPEATS) runs.push(await measure(folder, expected));
    const [seconds, cpu, megabytes] = [0, 1, 2].map((column) => median(runs.map((run) => run[column])));
    printRow([
      files.toLocaleString("en-US"),
      `${expected.length}`,
      `${seconds.toFixed(1)} s`,
      `${cpu.toFixed(1)} s`,
      `${Math.round(megabytes)} MB`,
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
