import type { Distribution, Observation, TestResult } from "../../audit/model/report.js";
import type { Chart, Rejected } from "../charts/chart.js";
import { distributionChart } from "../charts/distribution.js";
import { orderFrequencyChart, sortedFrequencyChart } from "../charts/order-frequencies.js";
import { positionChart } from "../charts/position-map.js";
import { singleShuffleChart } from "../charts/single-shuffle.js";
import { transitionChart } from "../charts/transition-map.js";
import type { Markup } from "../markup.js";
import { figure, figures } from "./figure.js";

export interface Findings {
  /** Null before the tests have run. */
  tests: TestResult[] | null;
  items: string[] | null;
  pick: number | null;
}

export interface JudgedChart {
  chart: Chart;
  /** A test of what it draws found bias. */
  flagged: boolean;
  /** Shown at once; the others wait behind a fold. */
  leading: boolean;
  /** It counts whole orders, or bins of them. */
  ofOrders: boolean;
}

/** Unless a test found bias in it, an extra chart is folded away, and one whose data is too thin to read is left out. */
type Rank = "main" | "extra" | "thin";

const LEAST_EXPECTED = 0.5;
const LEAST_SAMPLES = 10;
const MOST_NOISE = 5;

export const isFlagged = (chart: JudgedChart): boolean => chart.flagged;

/** A gross bias fails every test, and six histograms would say no more than the strongest two. */
const MOST_LEADING_DISTRIBUTIONS = 2;

const ORDER_TESTS: string[] = ["all-orders", "rank-bins"];
export const POSITION_TESTS: string[] = [
  "position",
  "position-cell",
  "position-blocks",
  "inclusion",
  "inclusion-cell",
  "law-place-cell",
  "law-drawn-cell",
];

/** Whether any of these tests found bias at this size, on the plain deck that the charts draw. */
export function rejectedBy(tests: TestResult[] | null, size: number, ids: string[]): Rejected {
  return (
    tests?.some((test) => test.rejected && test.size === size && test.probe === null && ids.includes(test.id)) ?? null
  );
}

/** The share of the bars that lies off the outline, by which the plainest picture goes first. */
function misfit({ counts, expected }: Distribution): number {
  return counts.reduce((sum, count, index) => sum + Math.abs(count - expected[index]), 0);
}

export const areNumbers = (items: string[]): boolean => items.every((item) => /^-?[\d.]+$/.test(item));

/** Stored orders count the items from 1. Items that are numbers themselves keep their own, as in the sentences. */
function inOwnNumbers(orders: Observation["orders"], items: string[] | null): Observation["orders"] {
  if (!orders?.labels || !items || !areNumbers(items)) return orders;
  return {
    ...orders,
    labels: orders.labels.map((label) => label.replace(/\d+/g, (place) => items[Number(place) - 1])),
  };
}

/** Every chart of one deck size that has something to show, those that show a bias first. */
export function chartsOf(observation: Observation, { tests, items, pick }: Findings): JudgedChart[] {
  const { size, samples, position, single, transitions, distributions } = observation;
  const orders = inOwnNumbers(observation.orders, items);
  const charts: JudgedChart[] = [];
  const add = (ids: string[], rank: Rank, draw: (rejected: Rejected) => Chart): void => {
    const rejected = rejectedBy(tests, size, ids);
    const flagged = rejected === true;
    if (flagged || rank !== "thin")
      charts.push({
        chart: draw(rejected),
        flagged,
        leading: flagged || rank === "main",
        ofOrders: ids === ORDER_TESTS,
      });
  };

  if (single) {
    // Every test of a single shuffle looks at these same dots.
    const everyTest = tests?.map((test) => test.id) ?? [];
    add(everyTest, "main", (rejected) => singleShuffleChart(single, size, rejected));
  }
  const outcome = pick === null ? "order" : "draw";
  const orderRank = orders && orders.expected >= LEAST_EXPECTED ? "main" : "thin";
  if (orders?.kind === "orders") {
    add(ORDER_TESTS, orderRank, (rejected) => orderFrequencyChart(orders, { rejected, outcome }));
    add(ORDER_TESTS, orderRank, (rejected) => sortedFrequencyChart(orders, { rejected, outcome }));
  }
  if (position) {
    const rank = !single && position.noise <= MOST_NOISE ? "main" : "thin";
    add(POSITION_TESTS, rank, (rejected) => positionChart(position, { rejected, items }));
  }
  if (orders?.kind === "rank-bins") {
    add(ORDER_TESTS, orderRank, (rejected) => orderFrequencyChart(orders, { rejected, outcome }));
  }
  const firstDistribution = charts.length;
  for (const distribution of distributions.toSorted((a, b) => misfit(b) - misfit(a))) {
    const rank = samples >= LEAST_SAMPLES ? "extra" : "thin";
    add([distribution.test], rank, (rejected) => distributionChart(distribution, rejected));
  }
  const flaggedDistributions = charts.slice(firstDistribution).filter(isFlagged);
  for (const chart of flaggedDistributions.slice(MOST_LEADING_DISTRIBUTIONS)) chart.leading = false;
  for (const table of transitions) {
    add([`serial-${table.order}`], "extra", (rejected) => transitionChart(table, rejected));
  }
  return charts.sort((a, b) => Number(b.flagged) - Number(a.flagged));
}

export const judgedFigures = (charts: JudgedChart[]): Markup =>
  figures(charts.map(({ chart, flagged }) => figure(chart, { flagged })));

/** The largest deck whose orders were all counted: the plainest picture of a shuffle. */
export function allOrdersObservation(observations: Observation[]): Observation | undefined {
  return observations.findLast((observation) => observation.orders?.kind === "orders");
}
