import { counted } from "../../audit/words.js";
import { type Markup, markup } from "../markup.js";
import { formatCount } from "../numbers.js";
import { framed, numberedAxis, type Plot } from "./axes.js";
import type { Chart, Rejected } from "./chart.js";

type Point = [original: number, final: number];

/** For the text alternative: how the first and last thirds of the items spread over the two halves of the result. */
function spread(points: Point[], size: number): string {
  const third: number = Math.max(1, Math.floor(points.length / 3));
  const early = (part: Point[]): number => part.filter(([, final]: Point): boolean => final <= size / 2).length;
  const ordered: Point[] = points.toSorted((a: Point, b: Point): number => a[0] - b[0]);
  return (
    `Of the first ${formatCount(third)} drawn here, ${early(ordered.slice(0, third))} end in the first half; ` +
    `of the last ${formatCount(third)}, ${early(ordered.slice(-third))} do.`
  );
}

/** One shuffle: each item's original position against its final one, both counted from 1. */
export function singleShuffleChart(points: Point[], size: number, rejected: Rejected): Chart {
  const dot: number = Math.min(9, Math.max(2.5, 90 / Math.sqrt(points.length)));
  const draw = ({ x, y }: Plot): Markup =>
    markup`<path class="fs-dots" stroke-width="${dot}" d="${points.map(
      ([original, final]: Point): Markup => markup`M${x(original - 0.5)} ${y(final - 0.5)}h.01`,
    )}"/>`;
  const shown: string = points.length < size ? `, for ${formatCount(points.length)} of the items` : "";
  return {
    title: `Original against final position${shown}`,
    reading: rejected
      ? "A fair shuffle scatters the dots evenly, and these are not: look for a slope, stripes or empty corners."
      : "A fair shuffle scatters the dots evenly, with no slope, stripes or empty corners.",
    alternative: `Scatter plot of original against final position for ${counted(points.length, "item")}. ${spread(points, size)}`,
    table: null,
    ...framed(
      { x: numberedAxis("Original position", size), y: numberedAxis("Final position", size), height: 300, grid: true },
      draw,
    ),
  };
}
