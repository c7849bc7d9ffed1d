import type { Distribution, Observation, TestResult, TransitionTable } from "../../audit/report.js";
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
}

export interface JudgedChart {
  chart: Chart;
  /** A test of what it draws found bias. */
  flagged: boolean;
  /** Shown at once; the others wait behind a fold. */
  leading: boolean;
}

/** A gross bias fails every test, and six histograms would say no more than the strongest two. */
const MOST_LEADING_DISTRIBUTIONS = 2;

export const ORDER_TESTS: string[] = ["all-orders", "rank-bins"];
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

/** Every chart of one deck size, those that show a bias first. */
export function chartsOf(observation: Observation, { tests, items }: Findings): JudgedChart[] {
  const { size, position, orders, single, transitions, distributions }: Observation = observation;
  const charts: JudgedChart[] = [];
  const add = (ids: string[], leading: boolean | "if flagged", draw: (rejected: Rejected) => Chart): void => {
    const rejected: Rejected = rejectedBy(tests, size, ids);
    const flagged: boolean = rejected === true;
    charts.push({ chart: draw(rejected), flagged, leading: leading === "if flagged" ? flagged : leading });
  };

  if (single) {
    // Every test of a single shuffle looks at these same dots.
    const everyTest: string[] = tests?.map((test: TestResult): string => test.id) ?? [];
    add(everyTest, true, (rejected: Rejected): Chart => singleShuffleChart(single, size, rejected));
  }
  if (orders?.kind === "orders") {
    add(ORDER_TESTS, true, (rejected: Rejected): Chart => orderFrequencyChart(orders, { rejected }));
    add(ORDER_TESTS, true, (rejected: Rejected): Chart => sortedFrequencyChart(orders, { rejected }));
  }
  if (position) {
    add(POSITION_TESTS, true, (rejected: Rejected): Chart => positionChart(position, { rejected, items }));
  }
  if (orders?.kind === "rank-bins")
    add(ORDER_TESTS, true, (rejected: Rejected): Chart => orderFrequencyChart(orders, { rejected }));
  let leadingLeft: number = MOST_LEADING_DISTRIBUTIONS;
  for (const distribution of distributions.toSorted(
    (a: Distribution, b: Distribution): number => misfit(b) - misfit(a),
  )) {
    const leading: boolean = rejectedBy(tests, size, [distribution.test]) === true && leadingLeft-- > 0;
    add([distribution.test], leading, (rejected: Rejected): Chart => distributionChart(distribution, rejected));
  }
  transitions.forEach((table: TransitionTable): void => {
    add([`serial-${table.order}`], "if flagged", (rejected: Rejected): Chart => transitionChart(table, rejected));
  });
  return charts.sort((a: JudgedChart, b: JudgedChart): number => Number(b.flagged) - Number(a.flagged));
}

export const judgedFigures = (charts: JudgedChart[]): Markup =>
  figures(charts.map(({ chart, flagged }: JudgedChart): Markup => figure(chart, { flagged })));

/** The largest deck whose orders were all counted: the plainest picture of a shuffle. */
export function allOrdersObservation(observations: Observation[]): Observation | undefined {
  return observations.findLast((observation: Observation): boolean => observation.orders?.kind === "orders");
}
