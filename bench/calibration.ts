// How often the battery accuses a fair shuffle, and how often it finds a faulty one. Arguments: "fair", "power" or "laws"
// for one part only, and a factor for the number of audits.

import { createRandom } from "fairshuffle";
import { wholeShape } from "../src/audit/model/shape.js";
import { exactInterval } from "../src/stats/intervals.js";
import { grouped } from "../src/text/words.js";
import { calibrateLaws } from "./audit/law-calibration.js";
import { POWER_TARGETS } from "./audit/power-targets.js";
import { fair, type Shuffle } from "./audit/shuffles.js";
import { judgeRows, leastAlpha } from "./audit/trials.js";
import { printHead, printRow } from "./table.js";

const args = process.argv.slice(2);
const SCALE = args.map(Number).find((factor) => factor > 0) ?? 1;
const ALPHA = 0.001;
const LEVELS: number[] = [ALPHA, 0.01, 0.05];
/** A power of 80% is then measured to within 5 points, 95 times in 100. */
const FAULTY_AUDITS = 250;
const FAIR_AUDITS_A_LAW = 2000;

/** Small shapes get the most audits: they are cheap, and it is there that a limit law would fail. */
const SHAPES: { audits: number; samples: number; size: number; pick?: number; unordered?: boolean }[] = [
  { audits: 10_000, samples: 50, size: 2 },
  { audits: 10_000, samples: 20, size: 3 },
  { audits: 10_000, samples: 60, size: 4 },
  { audits: 10_000, samples: 20, size: 5 },
  { audits: 8000, samples: 240, size: 5 },
  { audits: 10_000, samples: 8, size: 7 },
  { audits: 10_000, samples: 30, size: 10 },
  { audits: 3000, samples: 1000, size: 10 },
  { audits: 6000, samples: 12, size: 20 },
  { audits: 5000, samples: 3, size: 52 },
  { audits: 10_000, samples: 30, size: 52 },
  { audits: 2000, samples: 500, size: 52 },
  { audits: 2000, samples: 1, size: 366 },
  { audits: 10_000, samples: 40, size: 6, pick: 1 },
  { audits: 10_000, samples: 40, size: 10, pick: 3 },
  { audits: 4000, samples: 300, size: 31, pick: 7 },
  { audits: 4000, samples: 300, size: 49, pick: 6, unordered: true },
];

function printFalseAlarms(): void {
  printHead(["Fair rows", "Audits", ...LEVELS.map((level) => `Accused at ${level}`)]);
  const all: number[] = [];
  const accused = (alphas: number[], level: number): number => alphas.filter((alpha) => alpha <= level).length;
  const print = (name: string, alphas: number[]): void =>
    printRow([name, grouped(alphas.length), ...LEVELS.map((level) => grouped(accused(alphas, level)))]);
  for (const { audits, samples, size, pick, unordered = false } of SHAPES) {
    const random = createRandom(`fair ${samples} ${size}`);
    const alphas = Array.from({ length: Math.ceil(SCALE * audits) }, () =>
      leastAlpha(judgeRows(fair, { size, width: pick ?? size, unordered }, samples, random, ALPHA)),
    );
    for (const alpha of alphas) all.push(alpha);
    const shape = pick ? `draws of ${pick} from ${size}${unordered ? ", unordered" : ""}` : `of ${size}`;
    print(`${grouped(samples)} ${shape}`, alphas);
  }
  print("All", all);
  const [low, high] = exactInterval(accused(all, ALPHA), all.length, 0.05).map((end) => end.toPrecision(2));
  console.log(`\nAt ${ALPHA}, the rate over all is between ${low} and ${high} (95% interval).`);
}

function power(name: string, shuffle: Shuffle, samples: number): number {
  const random = createRandom(`${name} ${samples}`);
  const audits = Math.ceil(SCALE * FAULTY_AUDITS);
  const isFound = (): boolean => leastAlpha(judgeRows(shuffle, wholeShape(52), samples, random, ALPHA)) <= ALPHA;
  return Math.round((100 * Array.from({ length: audits }).filter(isFound).length) / audits);
}

function printPower(): void {
  printHead(["Fault", "Spellings", "Limit", "Shuffles", "Found", "A fifth fewer", "Found"]);
  for (const { name, spellings, samples, limit } of POWER_TARGETS) {
    const cells = [samples, Math.round(0.8 * samples)].flatMap((count) => {
      const found = Object.entries(spellings).map(([spelling, shuffle]) => power(name + spelling, shuffle, count));
      return [grouped(count), `${[...new Set([Math.min(...found), Math.max(...found)])].join("% to ")}%`];
    });
    printRow([name, `${Object.keys(spellings).length}`, grouped(limit), ...cells]);
  }
}

const PARTS: Record<string, () => unknown> = {
  fair: printFalseAlarms,
  power: printPower,
  laws: () => calibrateLaws(Math.ceil(SCALE * FAIR_AUDITS_A_LAW), Math.ceil(SCALE * FAULTY_AUDITS)),
};
const named = args.filter((arg) => arg in PARTS);
for (const part of named.length > 0 ? named : Object.keys(PARTS)) await PARTS[part]();
