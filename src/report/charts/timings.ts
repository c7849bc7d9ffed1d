import { markup } from "../markup.js";
import { formatDuration } from "../numbers.js";
import { CHART_WIDTH, type Chart } from "./chart.js";
import { fitted, label } from "./text.js";

export interface Timing {
  name: string;
  /** Which of the palette's colours it gets. */
  style: number;
  nanoseconds: number;
}

const ROW = 42;
const TOP = 22;
const LONGEST_BAR = CHART_WIDTH - 60;

export function timingsChart(timings: Timing[]): Chart {
  const byTime = timings.toSorted((a, b) => a.nanoseconds - b.nanoseconds);
  const [fastest, slowest] = [byTime[0], byTime[byTime.length - 1]];
  const told = ({ name, nanoseconds }: Timing): string => `${name} takes ${formatDuration(nanoseconds)}`;
  const bars = timings.map(({ name, style, nanoseconds }, row) => {
    const top = TOP + row * ROW;
    const width = Math.max(1, (LONGEST_BAR * nanoseconds) / slowest.nanoseconds);
    return [
      label(0, top + 10, fitted(name, CHART_WIDTH)),
      markup`<rect class="fs-solid fs-s${style}" y="${top + 20}" width="${width}" height="15" rx="2"/>`,
      label(width + 6, top + 27.5, formatDuration(nanoseconds), "start", "fs-value"),
    ];
  });
  const bottom = TOP + timings.length * ROW;
  return {
    title: "Time a shuffle",
    reading: `A rough guide, from this one run: ${told(fastest)} and ${told(slowest)}.`,
    alternative: `Bar chart of the time a shuffle. ${timings.map(told).join("; ")}.`,
    table: null,
    height: bottom + 26,
    marks: [
      label(0, 10, "\u2193 Subject", "start", "fs-axis-title"),
      bars,
      markup`<path class="fs-axis" d="M0 ${bottom + 2}H${CHART_WIDTH}"/>`,
      label(CHART_WIDTH / 2, bottom + 16, "Time a shuffle (shorter is faster)", "middle", "fs-axis-title"),
    ],
  };
}
