// How fast logs are audited, against `wc -w` on the same file, and in how much memory.
// Usage: npm run bench:logs [-- ROWS [LABEL]]. The largest file has ten times ROWS, and takes 1.6 GB in the temporary folder.
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createRandom, sample, shuffle, standardDeck } from "fairshuffle";

const ROWS = Number(process.argv[2] ?? 1_000_000);
const ROWS_A_WRITE = 10_000;
/** Loaded into the audit's process, to report its peak memory in kB as it ends. */
const PEAK_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

interface Case {
  label: string;
  rows: number;
  row(number: number): string;
  isPacked?: boolean;
  repeats: number;
}

const random = createRandom("logs");
const deck = standardDeck();
const balls = Array.from({ length: 49 }, (_, index) => index + 1);
const cards = (): string[] => shuffle(deck, { random });
const text = (): string => cards().join(" ");

const CASES: Case[] = [
  { label: "52 cards, text", rows: ROWS, row: text, repeats: 2 },
  { label: "52 cards, text", rows: ROWS * 10, row: text, repeats: 1 },
  { label: "52 cards, CSV with an id", rows: ROWS, row: (id) => `${id},${cards()}`, repeats: 1 },
  {
    label: "52 cards, JSON Lines",
    rows: ROWS,
    row: (id) => JSON.stringify({ id, deck: cards() }),
    repeats: 1,
  },
  { label: "52 cards, text, gzip", rows: ROWS, row: text, isPacked: true, repeats: 1 },
  { label: "6 of 49, text", rows: ROWS, row: () => sample(balls, 6, { random }).join(" "), repeats: 1 },
];

function write(path: string, { rows, row, isPacked }: Case): void {
  writeFileSync(path, "");
  for (let start = 0; start < rows; start += ROWS_A_WRITE) {
    let lines = "";
    for (let number = start + 1; number <= Math.min(rows, start + ROWS_A_WRITE); number++) lines += `${row(number)}\n`;
    appendFileSync(path, isPacked ? gzipSync(lines, { level: 1 }) : lines);
  }
}

function timed(command: string, args: string[]): [seconds: number, run: SpawnSyncReturns<string>] {
  const start = performance.now();
  const run = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  return [(performance.now() - start) / 1000, run];
}

function measure(path: string, subject: Case): string {
  let [countTime, auditTime, peak] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY, 0];
  for (let repeat = 0; repeat < subject.repeats; repeat++) {
    const [count] = subject.isPacked ? timed("sh", ["-c", 'gzip -dc "$0" | wc -w', path]) : timed("wc", ["-w", path]);
    const [audit, run] = timed(process.execPath, [
      "--import",
      PEAK_MEMORY,
      "dist/cli/main.cjs",
      "audit",
      path,
      "--json",
    ]);
    if (!run.stdout || JSON.parse(run.stdout).samples !== subject.rows)
      throw new Error(`${subject.label}: ${run.stderr}`);
    [countTime, auditTime] = [Math.min(countTime, count), Math.min(auditTime, audit)];
    peak = Math.max(peak, Number(run.stderr.trim().split("\n").at(-1)) * 1024);
  }
  const cells = [
    subject.label,
    subject.rows.toLocaleString("en-US"),
    `${Math.round(statSync(path).size / 1e6).toLocaleString("en-US")} MB`,
    `${countTime.toFixed(2)} s`,
    `${auditTime.toFixed(1)} s`,
    `${(auditTime / countTime).toFixed(1)}x`,
    `${Math.round(peak / 1e6)} MB`,
  ];
  return `| ${cells.join(" | ")} |`;
}

const folder = mkdtempSync(join(tmpdir(), "fairshuffle-bench-"));
try {
  console.log(`Node ${process.version}, ${cpus()[0].model}, LANG=${process.env.LANG ?? ""}\n`);
  console.log("| Log | Rows | File | `wc -w` | Audit | Ratio | Peak memory |\n|---|--:|--:|--:|--:|--:|--:|");
  for (const subject of CASES.filter(({ label }) => label.includes(process.argv[3] ?? ""))) {
    const path = join(folder, "log");
    write(path, subject);
    console.log(measure(path, subject));
  }
} finally {
  rmSync(folder, { recursive: true });
}
