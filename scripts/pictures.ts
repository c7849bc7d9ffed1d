// Redraws docs/pictures. Each experiment is the one that the guide gives as a command, with the same seed.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { requireAlgorithm } from "../src/algorithms/catalogue.js";
import { explainAlgorithm } from "../src/audit/explain-algorithm.js";
import type { ExactDistribution, Observation, OrderFrequencies, Report } from "../src/audit/model/report.js";
import type { Chart } from "../src/report/charts/chart.js";
import { decisionTreeChart } from "../src/report/charts/decision-tree.js";
import { distributionChart } from "../src/report/charts/distribution.js";
import { exactChancesChart } from "../src/report/charts/exact-chances.js";
import { frequencyCurvesChart, type Series } from "../src/report/charts/frequency-curves.js";
import { frequencyDomain, orderFrequencyChart } from "../src/report/charts/order-frequencies.js";
import { positionChart } from "../src/report/charts/position-map.js";
import { heatScale } from "../src/report/heat-scale.js";
import { bitsChart } from "./pictures/bits-chart.js";
import { frontPicture } from "./pictures/front-picture.js";
import { picture } from "./pictures/picture.js";

const FOLDER = "docs/pictures";
const MILLION = 1_000_000;

function save(name: string, svg: string): void {
  writeFileSync(join(FOLDER, `${name}.svg`), svg);
}

/** Prints the chart's words too, since the guide quotes their figures. */
function draw(name: string, title: string, chart: Chart): void {
  save(name, picture(title, chart));
  console.log(`${name}.svg: ${chart.reading}\n  ${chart.alternative}`);
}

function present<Value>(value: Value | null | undefined): Value {
  if (value === null || value === undefined) throw new Error("An experiment did not give the data for its picture.");
  return value;
}

const exactly = (id: string, size: number): ExactDistribution =>
  present(explainAlgorithm(requireAlgorithm(id), size).exact);

/** Runs the built command, so that a reader who types it gets the very counts that are drawn. */
function observe(id: string, size: number, samples: number = MILLION, ...flags: string[]): Observation {
  const args = ["audit", id, "--size", `${size}`, "--samples", `${samples}`, "--seed", "1", ...flags, "--json"];
  const run = spawnSync(process.execPath, ["dist/cli/main.cjs", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  if (run.stdout === "") throw new Error(`fairshuffle ${args.join(" ")} failed. Is it built?\n${run.stderr}`);
  const { observations }: Report = JSON.parse(run.stdout);
  return present(observations.find((observation) => observation.size === size && observation.samples === samples));
}

/** Frequency charts that share their axis. */
function drawFrequencies(charts: [name: string, title: string, orders: OrderFrequencies][]): void {
  const domain = frequencyDomain(charts.map(([, , orders]) => orders));
  for (const [name, title, orders] of charts) {
    draw(name, title, orderFrequencyChart(orders, { rejected: null, outcome: "order", domain }));
  }
}

function smallDecks(): void {
  draw("tree-naive-swap", "Naive swap: 27 runs", present(decisionTreeChart(exactly("naive-swap", 3))));
  draw("tree-fisher-yates", "Fisher-Yates: 6 runs", present(decisionTreeChart(exactly("fisher-yates", 3))));
  draw("four-cards", "Naive swap, 4 cards", exactChancesChart(exactly("naive-swap", 4)));
}

function sixCards(): void {
  const naive = present(observe("naive-swap", 6).orders);
  const fair = present(observe("fisher-yates", 6).orders);
  drawFrequencies([
    ["six-cards-naive-swap", "Naive swap, 6 cards", naive],
    ["six-cards-fisher-yates", "Fisher-Yates, 6 cards", fair],
  ]);
  const series: Series[] = [
    { name: "Naive swap", style: 0, orders: naive },
    { name: "Fisher-Yates", style: 1, orders: fair },
  ];
  draw("six-cards-sorted", "The same counts, sorted", frequencyCurvesChart(series, 6, "order", true));
}

function tenCards(): void {
  const naive = present(observe("naive-swap", 10).position);
  const fair = present(observe("fisher-yates", 10).position);
  const scale = heatScale([naive, fair]);
  draw("ten-cards-naive-swap", "Naive swap, 10 cards", positionChart(naive, { rejected: null, scale }));
  draw("ten-cards-fisher-yates", "Fisher-Yates, 10 cards", positionChart(fair, { rejected: null, scale }));
  const alternative =
    "Where each of 10 cards lands in a million shuffles. The naive swap shows a strong diagonal pattern; Fisher-Yates is flat.";
  save(
    "naive-swap",
    frontPicture(
      [
        { title: "Naive swap", table: naive },
        { title: "Fisher-Yates", table: fair },
      ],
      alternative,
    ),
  );
}

function twentyCards(): void {
  const bins = (id: string, ...flags: string[]): OrderFrequencies => present(observe(id, 20, MILLION, ...flags).orders);
  drawFrequencies([
    ["twenty-cards-random-swaps", "20 random swaps", bins("random-swaps")],
    ["twenty-cards-fisher-yates", "Fisher-Yates, 20 cards", bins("fisher-yates")],
    ["twenty-cards-balanced", "20 random swaps, balanced source", bins("random-swaps", "--source", "balanced")],
  ]);
}

function riffles(): void {
  const { distributions } = observe("riffle", 52, 20_000);
  const rising = present(distributions.find(({ test }) => test === "rising-sequences"));
  draw("seven-riffles", "Seven riffles, 52 cards", distributionChart(rising, true));
}

mkdirSync(FOLDER, { recursive: true });
smallDecks();
sixCards();
tenCards();
twentyCards();
riffles();
save("bits", picture("Bits to reach every order", bitsChart()));
