// npm run bench [-- WORD]: the library against its peers, in the cases whose names or tables hold WORD. Needs g++.
// Every measurement has a process of its own, and the contenders take turns.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { median } from "./median.js";
import type { Contender } from "./shuffle/contenders.js";
import { timeOne, type Workload } from "./shuffle/time-one.js";
import { printHead, printRow } from "./table.js";

type Peer = Contender | "std::shuffle";

interface Case extends Workload {
  name: string;
  /** Ours first. */
  contenders: Peer[];
}

const ROUNDS = 3;
const IN_JAVASCRIPT: Peer[] = ["fairshuffle", "d3-array", "es-toolkit", "lodash"];
const QUICK: Peer[] = [...IN_JAVASCRIPT, "std::shuffle"];
const ALL: Peer[] = [...QUICK, "fast-shuffle", "randomInt loop"];
const GENERATORS: Peer[] = ["fairshuffle, one generator", "d3.shuffler(d3.randomLcg())"];
const SAMPLERS: Peer[] = ["fairshuffle sample", "es-toolkit sampleSize", "lodash sampleSize"];

const TABLES: Record<string, Case[]> = {
  Unseeded: [
    { name: "52 numbers", size: 52, contenders: ALL },
    { name: "1,000 numbers", size: 1000, contenders: ALL },
    { name: "1e6 numbers", size: 1e6, contenders: ALL },
    { name: "1e7 numbers", size: 1e7, contenders: QUICK },
    { name: "52 strings", size: 52, strings: true, contenders: IN_JAVASCRIPT },
    { name: "52 numbers, after other kinds", size: 52, afterOthers: true, contenders: IN_JAVASCRIPT },
    { name: "52 strings, after other kinds", size: 52, strings: true, afterOthers: true, contenders: IN_JAVASCRIPT },
  ],
  Seeded: [
    { name: "One generator, 52 numbers", size: 52, contenders: GENERATORS },
    { name: "One generator, 1e5 numbers", size: 1e5, contenders: GENERATORS },
    { name: "One generator, 1e6 numbers", size: 1e6, contenders: GENERATORS },
    { name: "One generator, 1e7 numbers", size: 1e7, contenders: GENERATORS },
    { name: "One generator, 1e5 strings", size: 1e5, strings: true, contenders: GENERATORS },
    { name: "One generator, 1e6 strings", size: 1e6, strings: true, contenders: GENERATORS },
    { name: "A fresh seed for each 52", size: 52, contenders: ["fairshuffle, fresh seeds", "knuth-shuffle-seeded"] },
  ],
  Sample: [
    { name: "10 of 1,000", size: 1000, count: 10, contenders: SAMPLERS },
    { name: "500 of 1,000", size: 1000, count: 500, contenders: SAMPLERS },
    { name: "1,000 of 1e6", size: 1e6, count: 1000, contenders: SAMPLERS },
  ],
};

const STD_SHUFFLE = "build/bench/std-shuffle";

function inOwnProcess(peer: Peer, workload: Workload): number {
  if (peer === "std::shuffle") return Number(execFileSync(STD_SHUFFLE, [`${workload.size}`]));
  return Number(execFileSync(process.execPath, [process.argv[1], "--one", peer, JSON.stringify(workload)]));
}

function printTable(title: string, cases: Case[]): void {
  const peers = [...new Set(cases.flatMap(({ contenders }) => contenders.slice(1)))];
  if (peers.includes("std::shuffle")) execFileSync("g++", ["-O2", "-o", STD_SHUFFLE, "bench/shuffle/std-shuffle.cpp"]);
  printHead([title, "fairshuffle, ns an item", ...peers]);
  for (const workload of cases) {
    const { name, contenders } = workload;
    const rounds = Array.from({ length: ROUNDS }, () => contenders.map((peer) => inOwnProcess(peer, workload)));
    const times = new Map(contenders.map((peer, i) => [peer, median(rounds.map((round) => round[i]))]));
    const [ours] = times.values();
    const ratioTo = (time: number | undefined): string => (time ? `${(time / ours).toFixed(1)}x` : "");
    printRow([name, ours.toFixed(1), ...peers.map((peer) => ratioTo(times.get(peer)))]);
  }
}

function printTables(word: string): void {
  console.log(`Node ${process.version}, ${cpus()[0].model}. Each ratio is the peer's time over ours.`);
  for (const [title, cases] of Object.entries(TABLES)) {
    const wanted = cases.filter(({ name }) => `${title} ${name}`.includes(word));
    if (wanted.length > 0) printTable(title, wanted);
  }
}

const [first = "", contender, workload] = process.argv.slice(2);
if (first === "--one") process.stdout.write(`${await timeOne(contender as Contender, JSON.parse(workload))}`);
else printTables(first);
