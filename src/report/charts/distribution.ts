import { RELATIVE_PREFIX } from "../../audit/checks/relative.js";
import { ROW_COUNTS } from "../../audit/checks/row-counts.js";
import type { Distribution } from "../../audit/model/report.js";
import { counted } from "../../text/words.js";
import { type Content, markup } from "../markup.js";
import { formatCount } from "../numbers.js";
import { capitalised } from "../order-names.js";
import type { Table } from "../table.js";
import { type Axis, countAxis, framed, type Plot, plainNumber, valueAxis } from "./axes.js";
import { type Chart, type Rejected, stack } from "./chart.js";
import { PLOT_HEIGHT } from "./deviation-bars.js";
import { GAP_KEYS, gapBars } from "./gap-bars.js";
import { legend } from "./legend.js";

interface Bar {
  value: number;
  count: number;
  expected: number;
}

const MOST_ROWS = 20;

/** Without the long tails, in which nothing would be tall enough to see. */
function visibleBars({ values, counts, expected }: Distribution): Bar[] {
  const bars = values.map((value, index) => ({ value, count: counts[index], expected: expected[index] }));
  const [mostSeen, mostExpected] = [Math.max(...counts), Math.max(...expected)];
  const visible = (bar: Bar): boolean => bar.count > mostSeen / 1000 || bar.expected > mostExpected / 1000;
  return bars.slice(Math.max(0, bars.findIndex(visible) - 1), bars.findLastIndex(visible) + 2);
}

function valuesAxis(title: string, bars: Bar[], step: number): Axis {
  const [first, last] = [bars[0].value, bars[bars.length - 1].value];
  const ticks =
    (last - first) / step < 12
      ? bars.map(({ value }) => ({ value, text: plainNumber(value) }))
      : valueAxis(title, [first, last]).ticks.filter(({ value }) => value >= first && value <= last);
  return { title, domain: [first - step / 2, last + step / 2], ticks };
}

/** Such as "the number of descents (items followed by one that began ahead of them)". */
function measureOf({ test, label }: Distribution): string {
  const meaning = (id: string): string | undefined => ROW_COUNTS.find((rowCount) => rowCount.id === id)?.meaning;
  const relative = meaning(test.slice(RELATIVE_PREFIX.length));
  return `the number of ${meaning(test) ?? (relative ? `${relative} relative to the shuffle before` : label.toLowerCase())}`;
}

function countsTable(label: string, bars: Bar[]): Table {
  const gap = ({ count, expected }: Bar): number => Math.abs(count - expected);
  const filled = bars.filter((bar) => bar.count > 0 || bar.expected >= 0.05);
  const widest = new Set(filled.toSorted((a, b) => gap(b) - gap(a)).slice(0, MOST_ROWS));
  return {
    caption: filled.length > MOST_ROWS ? `The ${MOST_ROWS} values with the widest gaps` : "Shuffles with each value",
    headings: [label, "Seen", "Expected"],
    rows: filled
      .filter((bar) => widest.has(bar))
      .map((bar) => [plainNumber(bar.value), formatCount(bar.count), formatCount(bar.expected)]),
  };
}

/** A count made on each shuffle, such as its rising sequences, against the law that a fair shuffle follows. */
export function distributionChart(distribution: Distribution, rejected: Rejected): Chart {
  const bars = visibleBars(distribution);
  const gaps = bars.slice(1).map((bar, index) => bar.value - bars[index].value);
  const step = gaps.length > 0 ? Math.min(...gaps) : 1;
  const tallest = (measure: (bar: Bar) => number): Bar => bars.reduce((a, b) => (measure(b) > measure(a) ? b : a));
  const furthest = tallest((bar) => Math.abs(bar.count - bar.expected));
  const [seen, fair] = [tallest((bar) => bar.count), tallest((bar) => bar.expected)];
  const gap =
    `in ${counted(furthest.count, "shuffle")}, against a fair ${formatCount(furthest.expected)}, ${measureOf(distribution)} ` +
    `was ${plainNumber(furthest.value)}${step > 1 ? ` to ${plainNumber(furthest.value + step - 1)}` : ""}`;

  const draw = ({ x, y }: Plot): Content => {
    const placed = bars.map(({ value, count, expected }) => ({
      from: x(value - step / 2),
      to: x(value + step / 2),
      value: count,
      fair: expected,
    }));
    const steps = bars.map(
      ({ value, expected }, index) =>
        markup`${index === 0 ? "M" : "L"}${x(value - step / 2)} ${y(expected)}H${x(value + step / 2)}`,
    );
    return [gapBars(placed, y, rejected === true), markup`<path class="fs-fair" d="${steps}"/>`];
  };
  const y = countAxis("Shuffles", [0, Math.max(seen.count, fair.expected)]);
  return {
    title: distribution.label,
    reading: rejected === false ? `No bias was found in ${measureOf(distribution)}.` : `${capitalised(gap)}.`,
    alternative:
      `Histogram of ${distribution.label.toLowerCase()}. The commonest value is ${plainNumber(seen.value)}; ` +
      `for a fair shuffle it is ${plainNumber(fair.value)}. The widest gap: ${gap}.`,
    table: countsTable(distribution.label, bars),
    ...stack(
      framed({ x: valuesAxis(distribution.label.split(",")[0], bars, step), y, height: PLOT_HEIGHT, grid: true }, draw),
      legend([
        { shape: "box", style: "fs-seen", text: "seen" },
        { shape: "line", style: "fs-fair", text: "fair" },
        ...(rejected ? GAP_KEYS : []),
      ]),
    ),
  };
}
