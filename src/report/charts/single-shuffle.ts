import { counted } from "../../text/words.js";
import { type Content, type Markup, markup } from "../markup.js";
import { formatCount } from "../numbers.js";
import { framed, numberedAxis, type Plot } from "./axes.js";
import { type Chart, type Rejected, stack } from "./chart.js";
import { fairLine } from "./deviation-bars.js";
import { type Key, legend } from "./legend.js";

type Point = [original: number, final: number];

const MOST_SLICES = 12;
/** The middle of fewer dots would wander enough to suggest a trend in a fair shuffle. */
const LEAST_DOTS_A_SLICE = 30;

/** The middle of each upright slice of the dots: a slope too gentle to see in a cloud is plain in these. */
function sliceMiddles(points: Point[]): Point[] {
  const slices = Math.min(MOST_SLICES, Math.floor(points.length / LEAST_DOTS_A_SLICE));
  if (slices < 2) return [];
  return Array.from({ length: slices }, (_, slice) => {
    const dots = points.slice((slice * points.length) / slices, ((slice + 1) * points.length) / slices);
    const middle = (axis: 0 | 1): number => dots.reduce((sum, dot) => sum + dot[axis], 0) / dots.length;
    return [middle(0), middle(1)];
  });
}

/** One shuffle: each item's original position against its final one, both counted from 1. */
export function singleShuffleChart(given: Point[], size: number, rejected: Rejected): Chart {
  const points = given.toSorted((a, b) => a[0] - b[0]);
  const middles = sliceMiddles(points);
  const dot = Math.min(9, Math.max(2.5, 80 / Math.sqrt(points.length)));
  const draw = (plot: Plot): Content => {
    const at = ([original, final]: Point): Markup => markup`${plot.x(original - 0.5)} ${plot.y(final - 0.5)}`;
    const line = middles.map((middle, index) => markup`${index === 0 ? "M" : "L"}${at(middle)}`);
    return [
      markup`<path class="fs-dots" stroke-width="${dot}" d="${points.map((point) => markup`M${at(point)}h.01`)}"/>`,
      middles.length > 0 && [fairLine(plot, size / 2), markup`<path class="fs-curve fs-s0" d="${line}"/>`],
    ];
  };
  const keys: Key[] = [
    { shape: "line", style: "fs-curve fs-s0", text: "average of the dots nearby" },
    { shape: "line", style: "fs-fair", text: "fair average" },
  ];
  const finals = (of: Point[]): string => of.map(([, final]) => formatCount(Math.round(final))).join(", ");
  const course =
    middles.length > 0
      ? `From the first items to the last, the average final position goes ${finals(middles)}; fair is ${formatCount((size + 1) / 2)}.`
      : `The final positions are ${finals(points)}.`;
  return {
    title: `Original against final position${points.length < size ? `, for ${formatCount(points.length)} of the items` : ""}`,
    reading: rejected
      ? "A fair shuffle scatters the dots evenly, and this one does not: look for a slope, stripes or empty corners."
      : "A fair shuffle scatters the dots evenly, with no steady slope, stripes or empty corners.",
    alternative: `Scatter plot of original against final position for ${counted(points.length, "item")}. ${course}`,
    table: null,
    ...stack(
      framed(
        {
          x: numberedAxis("Original position", size),
          y: numberedAxis("Final position", size),
          height: 290,
          grid: true,
        },
        draw,
      ),
      ...(middles.length > 0 ? [legend(keys)] : []),
    ),
  };
}
