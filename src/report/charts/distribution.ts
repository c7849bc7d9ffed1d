import { RELATIVE_PREFIX } from "../../audit/checks/relative.js";
import { ROW_COUNTS, type RowCount } from "../../audit/checks/row-counts.js";
import type { Distribution } from "../../audit/report.js";
import { counted } from "../../audit/words.js";
import { type Content, type Markup, markup } from "../markup.js";
import { formatCount } from "../numbers.js";
import { capitalised } from "../order-names.js";
import type { Table } from "../table.js";
import { type Axis, countAxis, framed, type Plot, plainNumber, type Tick, valueAxis } from "./axes.js";
import { type Chart, type Rejected, stack } from "./chart.js";
import { PLOT_HEIGHT } from "./deviation-bars.js";
import { GAP_KEYS, type GapBar, gapBars } from "./gap-bars.js";
import { legend } from "./legend.js";

interface Bar {
  value: number;
  count: number;
  expected: number;
}

const MOST_ROWS = 20;

/** Without the long tails, in which nothing would be tall enough to see. */
function visibleBars({ values, counts, expected }: Distribution): Bar[] {
  const bars: Bar[] = values.map(
    (value: number, index: number): Bar => ({ value, count: counts[index], expected: expected[index] }),
  );
  const [mostSeen, mostExpected]: number[] = [Math.max(...counts), Math.max(...expected)];
  const visible = (bar: Bar): boolean => bar.count > mostSeen / 1000 || bar.expected > mostExpected / 1000;
  return bars.slice(Math.max(0, bars.findIndex(visible) - 1), bars.findLastIndex(visible) + 2);
}

function valuesAxis(title: string, bars: Bar[], step: number): Axis {
  const [first, last]: number[] = [bars[0].value, bars[bars.length - 1].value];
  const ticks: Tick[] =
    (last - first) / step < 12
      ? bars.map(({ value }: Bar): Tick => ({ value, text: plainNumber(value) }))
      : valueAxis(title, [first, last]).ticks.filter(({ value }: Tick): boolean => value >= first && value <= last);
  return { title, domain: [first - step / 2, last + step / 2], ticks };
}

/** Such as "the number of descents (items followed by one that began ahead of them)". */
function measureOf({ test, label }: Distribution): string {
  const meaning = (id: string): string | undefined =>
    ROW_COUNTS.find((rowCount: RowCount): boolean => rowCount.id === id)?.meaning;
  const relative: string | undefined = meaning(test.slice(RELATIVE_PREFIX.length));
  return `the number of ${meaning(test) ?? (relative ? `${relative} relative to the shuffle before` : label.toLowerCase())}`;
}

function countsTable(label: string, bars: Bar[]): Table {
  const gap = ({ count, expected }: Bar): number => Math.abs(count - expected);
  const filled: Bar[] = bars.filter((bar: Bar): boolean => bar.count > 0 || bar.expected >= 0.05);
  const widest: Set<Bar> = new Set(filled.toSorted((a: Bar, b: Bar): number => gap(b) - gap(a)).slice(0, MOST_ROWS));
  return {
    caption: filled.length > MOST_ROWS ? `The ${MOST_ROWS} values with the widest gaps` : "Shuffles with each value",
    headings: [label, "Seen", "Expected"],
    rows: filled
      .filter((bar: Bar): boolean => widest.has(bar))
      .map((bar: Bar): string[] => [plainNumber(bar.value), formatCount(bar.count), formatCount(bar.expected)]),
  };
}

/** A count made on each shuffle, such as its rising sequences, against the law that a fair shuffle follows. */
export function distributionChart(distribution: Distribution, rejected: Rejected): Chart {
  const bars: Bar[] = visibleBars(distribution);
  const gaps: number[] = bars.slice(1).map((bar: Bar, index: number): number => bar.value - bars[index].value);
  const step: number = gaps.length > 0 ? Math.min(...gaps) : 1;
  const tallest = (measure: (bar: Bar) => number): Bar =>
    bars.reduce((a: Bar, b: Bar): Bar => (measure(b) > measure(a) ? b : a));
  const furthest: Bar = tallest((bar: Bar): number => Math.abs(bar.count - bar.expected));
  const [seen, fair]: Bar[] = [tallest((bar: Bar): number => bar.count), tallest((bar: Bar): number => bar.expected)];
  const gap: string =
    `in ${counted(furthest.count, "shuffle")}, against a fair ${formatCount(furthest.expected)}, ${measureOf(distribution)} ` +
    `was ${plainNumber(furthest.value)}${step > 1 ? ` to ${plainNumber(furthest.value + step - 1)}` : ""}`;

  const draw = ({ x, y }: Plot): Content => {
    const placed: GapBar[] = bars.map(
      ({ value, count, expected }: Bar): GapBar => ({
        from: x(value - step / 2),
        to: x(value + step / 2),
        value: count,
        fair: expected,
      }),
    );
    const steps: Markup[] = bars.map(
      ({ value, expected }: Bar, index: number): Markup =>
        markup`${index === 0 ? "M" : "L"}${x(value - step / 2)} ${y(expected)}H${x(value + step / 2)}`,
    );
    return [gapBars(placed, y, rejected === true), markup`<path class="fs-fair" d="${steps}"/>`];
  };
  const y: Axis = countAxis("Shuffles", [0, Math.max(seen.count, fair.expected)]);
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
