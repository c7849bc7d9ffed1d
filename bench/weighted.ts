// npm run bench:weighted [-- WORD]: a full weighted order against pandemonium's, in the cases whose names hold WORD.
// Every measurement has a process of its own, and the two take turns.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { cpus } from "node:os";
import { createRandom, type Random, weightedShuffle } from "fairshuffle";
import { median } from "./median.js";
import { printHead, printRow } from "./table.js";

type Order = (items: number[], weights: number[]) => unknown;

const ROUNDS = 3;
const ITEMS_A_SAMPLE = 200_000;
const WARM_UP_MS = 200;
const MEASURE_MS = 200;

const tickets = (random: Random): number => 1 + random.below(100);
const fractions = (random: Random): number => random();
const farApart = (random: Random): number => 10 ** (18 * random() - 9);

const CASES: [name: string, size: number, weight: (random: Random) => number][] = [
  ["52 items, 1 to 100", 52, tickets],
  ["1,000 items, 1 to 100", 1000, tickets],
  ["100,000 items, 1 to 100", 1e5, tickets],
  ["1,000 items, fractions", 1000, fractions],
  ["1,000 items, 1e-9 to 1e9", 1000, farApart],
  ["1e6 items, 1 to 100", 1e6, tickets],
  ["1e7 items, 1 to 100", 1e7, tickets],
];

const CONTENDERS: Record<string, () => Order> = {
  fairshuffle: () => weightedShuffle,
  pandemonium() {
    const { createWeightedReservoirSample } = createRequire(import.meta.url)("pandemonium");
    return (items, weights) =>
      createWeightedReservoirSample({ getWeight: (item: number) => weights[item] })(items.length, items);
  },
};

/** In milliseconds. Unlike the clock, it leaves out the time that other programs take. */
function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Nanoseconds an item. */
function timeOne(order: Order, [, size, weight]: (typeof CASES)[number]): number {
  const random = createRandom(1);
  const items = Array.from({ length: size }, (_, item) => item);
  const weights = items.map(() => weight(random));
  const calls = Math.ceil(ITEMS_A_SAMPLE / size);
  const sampleFor = (milliseconds: number): number[] => {
    const samples: number[] = [];
    for (const end = cpuTime() + milliseconds; cpuTime() < end; ) {
      const start = cpuTime();
      for (let call = 0; call < calls; call++) order(items, weights);
      samples.push(((cpuTime() - start) * 1e6) / (calls * size));
    }
    return samples;
  };
  if (size < 1e6) sampleFor(WARM_UP_MS);
  return median(sampleFor(MEASURE_MS));
}

function printTable(word: string): void {
  console.log(`Node ${process.version}, ${cpus()[0].model}. The ratio is the peer's time over ours.`);
  printHead(["Items and weights", "fairshuffle, ns an item", "pandemonium"]);
  for (const [index, [name, size]] of CASES.entries()) {
    if (!name.includes(word)) continue;
    // The peer would take most of a minute over the largest.
    const names = Object.keys(CONTENDERS).slice(0, size < 1e7 ? 2 : 1);
    const rounds = Array.from({ length: ROUNDS }, () =>
      names.map((contender) =>
        Number(execFileSync(process.execPath, [process.argv[1], "--one", contender, `${index}`])),
      ),
    );
    const [ours, peer] = names.map((_, i) => median(rounds.map((round) => round[i])));
    printRow([name, ours.toFixed(0), peer ? `${(peer / ours).toFixed(1)}x` : ""]);
  }
}

const [first = "", contender, index] = process.argv.slice(2);
if (first === "--one") process.stdout.write(`${timeOne(CONTENDERS[contender](), CASES[Number(index)])}`);
else printTable(first);
