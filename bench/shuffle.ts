// npm run bench [-- WORD]: the library against its peers, in the cases whose names hold WORD.
// Every measurement has a process of its own, and the contenders take turns.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { median } from "./median.js";
import type { Contender } from "./shuffle/contenders.js";
import { timeOne, type Workload } from "./shuffle/time-one.js";
import { printHead, printRow } from "./table.js";

interface Case extends Workload {
  name: string;
  /** Ours first. */
  contenders: Contender[];
}

const ROUNDS = 3;
const QUICK: Contender[] = ["fairshuffle", "d3-array", "es-toolkit", "lodash"];
const ANY_SIZE: Contender[] = [...QUICK, "fast-shuffle", "randomInt loop"];
// crypto-shuffle throws above 65,536 items.
const ALL: Contender[] = [...ANY_SIZE, "crypto-shuffle"];
const GENERATORS: Contender[] = ["fairshuffle, one generator", "d3.shuffler(d3.randomLcg())"];

const UNSEEDED: Case[] = [
  { name: "52 numbers", size: 52, contenders: ALL },
  { name: "1,000 numbers", size: 1000, contenders: ALL },
  { name: "1e6 numbers", size: 1e6, contenders: ANY_SIZE },
  { name: "1e7 numbers", size: 1e7, contenders: QUICK },
  { name: "52 strings", size: 52, strings: true, contenders: QUICK },
  { name: "52 numbers, after other kinds", size: 52, afterOthers: true, contenders: QUICK },
  { name: "52 strings, after other kinds", size: 52, strings: true, afterOthers: true, contenders: QUICK },
];

const SEEDED: Case[] = [
  { name: "One generator, 52 numbers", size: 52, contenders: GENERATORS },
  { name: "One generator, 1e6 numbers", size: 1e6, contenders: GENERATORS },
  { name: "A fresh seed for each 52", size: 52, contenders: ["fairshuffle, fresh seeds", "knuth-shuffle-seeded"] },
];

function measure(workload: Case): number[] {
  const inOwnProcess = (contender: Contender): number =>
    Number(execFileSync(process.execPath, [process.argv[1], "--one", contender, JSON.stringify(workload)]));
  const rounds = Array.from({ length: ROUNDS }, () => workload.contenders.map(inOwnProcess));
  return workload.contenders.map((_, i) => median(rounds.map((round) => round[i])));
}

function printTables(word: string): void {
  const wanted = ({ name }: Case): boolean => name.includes(word);
  console.log(`Node ${process.version}, ${cpus()[0].model}. Each ratio is the peer's time over ours.`);
  printHead(["Unseeded", "fairshuffle, ns an item", ...ALL.slice(1)]);
  for (const workload of UNSEEDED.filter(wanted)) {
    const [ours, ...peers] = measure(workload);
    const ratios = ALL.slice(1).map((_, i) => (peers[i] ? `${(peers[i] / ours).toFixed(1)}x` : ""));
    printRow([workload.name, ours.toFixed(1), ...ratios]);
  }
  printHead(["Seeded", "fairshuffle, ns an item", "Peer", "Ratio"]);
  for (const workload of SEEDED.filter(wanted)) {
    const [ours, peer] = measure(workload);
    printRow([workload.name, ours.toFixed(1), workload.contenders[1], `${(peer / ours).toFixed(1)}x`]);
  }
}

const [first = "", contender, workload] = process.argv.slice(2);
if (first === "--one") process.stdout.write(`${await timeOne(contender as Contender, JSON.parse(workload))}`);
else printTables(first);
