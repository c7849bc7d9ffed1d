import type { Distribution, Observation, TestResult } from "../../audit/report.js";
import type { Chart, Rejected } from "../charts/chart.js";
import { distributionChart } from "../charts/distribution.js";
import { orderFrequencyChart, sortedFrequencyChart } from "../charts/order-frequencies.js";
import { positionChart } from "../charts/position-map.js";
import { singleShuffleChart } from "../charts/single-shuffle.js";
import { transitionChart } from "../charts/transition-map.js";
import type { Markup } from "../markup.js";
import type { Outcome } from "../order-names.js";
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
export const POSITION_TESTS: string[] = ["position", "position-cell", "position-blocks", "inclusion", "inclusion-cell"];

/** Whether any of these tests found bias at this size, on the plain deck that the charts draw. */
export function rejectedBy(tests: TestResult[] | null, size: number, ids: string[]): Rejected {
  return (
    tests?.some(
      (test: TestResult): boolean =>
        test.rejected && test.size === size && test.probe === null && ids.includes(test.id),
    ) ?? null
  );
}

/** The share of the bars that lies off the outline, by which the plainest picture goes first. */
function misfit({ counts, expected }: Distribution): number {
  return counts.reduce(
    (sum: number, count: number, index: number): number => sum + Math.abs(count - expected[index]),
    0,
  );
}

/** Every chart of one deck size that has something to show, those that show a bias first. */
export function chartsOf(observation: Observation, { tests, items, pick }: Findings): JudgedChart[] {
  const { size, samples, position, orders, single, transitions, distributions }: Observation = observation;
  const charts: JudgedChart[] = [];
  const add = (ids: string[], rank: Rank, draw: (rejected: Rejected) => Chart): void => {
    const rejected: Rejected = rejectedBy(tests, size, ids);
    const flagged: boolean = rejected === true;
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
    const everyTest: string[] = tests?.map((test: TestResult): string => test.id) ?? [];
    add(everyTest, "main", (rejected: Rejected): Chart => singleShuffleChart(single, size, rejected));
  }
  const outcome: Outcome = pick === null ? "order" : "draw";
  const orderRank: Rank = orders && orders.expected >= LEAST_EXPECTED ? "main" : "thin";
  if (orders?.kind === "orders") {
    add(ORDER_TESTS, orderRank, (rejected: Rejected): Chart => orderFrequencyChart(orders, { rejected, outcome }));
    add(ORDER_TESTS, orderRank, (rejected: Rejected): Chart => sortedFrequencyChart(orders, { rejected, outcome }));
  }
  if (position) {
    const rank: Rank = !single && position.noise <= MOST_NOISE ? "main" : "thin";
    add(POSITION_TESTS, rank, (rejected: Rejected): Chart => positionChart(position, { rejected, items }));
  }
  if (orders?.kind === "rank-bins") {
    add(ORDER_TESTS, orderRank, (rejected: Rejected): Chart => orderFrequencyChart(orders, { rejected, outcome }));
  }
  const firstDistribution: number = charts.length;
  for (const distribution of distributions.toSorted(
    (a: Distribution, b: Distribution): number => misfit(b) - misfit(a),
  )) {
    const rank: Rank = samples >= LEAST_SAMPLES ? "extra" : "thin";
    add([distribution.test], rank, (rejected: Rejected): Chart => distributionChart(distribution, rejected));
  }
  const flaggedDistributions: JudgedChart[] = charts.slice(firstDistribution).filter(isFlagged);
  for (const chart of flaggedDistributions.slice(MOST_LEADING_DISTRIBUTIONS)) chart.leading = false;
  for (const table of transitions) {
    add([`serial-${table.order}`], "extra", (rejected: Rejected): Chart => transitionChart(table, rejected));
  }
  return charts.sort((a: JudgedChart, b: JudgedChart): number => Number(b.flagged) - Number(a.flagged));
}

export const judgedFigures = (charts: JudgedChart[]): Markup =>
  figures(charts.map(({ chart, flagged }: JudgedChart): Markup => figure(chart, { flagged })));

/** The largest deck whose orders were all counted: the plainest picture of a shuffle. */
export function allOrdersObservation(observations: Observation[]): Observation | undefined {
  return observations.findLast((observation: Observation): boolean => observation.orders?.kind === "orders");
}
