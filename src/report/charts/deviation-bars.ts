import type { Interval } from "../../audit/model/report.js";
import { NOISE_HEADROOM } from "../heat-scale.js";
import { type Markup, markup } from "../markup.js";
import { type Axis, framed, type Plot } from "./axes.js";
import { type Drawing, stack } from "./chart.js";
import { legend } from "./legend.js";

export interface DeviationBars {
  x: Axis;
  y: Axis;
  values: number[];
  /** Where on the x axis each bar starts, and where the last one ends; by default 0, 1, 2 and so on. */
  edges?: number[];
  fair: number;
  fairText: string;
  band: Interval;
}

export const PLOT_HEIGHT: number = 230;
/** More bars than this are thinner than a pixel, and would fade without an outline. */
const MOST_SOLID_BARS = 300;
export const BAND_TEXT: string = "noise (95% band)";

/** Holds the values and several times the band, so that noise stays a thin strip. */
export function roomyDomain(values: number[], fair: number, [low, high]: Interval, floor: number): Interval {
  return [
    Math.max(floor, Math.min(fair - NOISE_HEADROOM * (fair - low), ...values)),
    Math.max(fair + NOISE_HEADROOM * (high - fair), ...values),
  ];
}

export function bandMark({ y, left, right }: Plot, [low, high]: Interval, style: string = "fs-band"): Markup {
  return markup`<path class="${style}" d="M${left} ${y(low)}H${right}V${y(high)}H${left}z"/>`;
}

export function fairLine({ y, left, right }: Plot, fair: number): Markup {
  return markup`<path class="fs-fair" d="M${left} ${y(fair)}H${right}"/>`;
}

/** A bar's outline. Wide bars stand apart; narrow ones touch, since thin gaps would shimmer. */
export function barPath(from: number, to: number, base: number, tip: number): Markup {
  const gap = to - from >= 4 ? (to - from) * 0.12 : 0;
  return markup`M${from + gap} ${base}V${tip}H${to - gap}V${base}z`;
}

export const hairline = (bars: number): string => (bars > MOST_SOLID_BARS ? " fs-hair" : "");

/** Bars that rise or hang from the fair line, coloured where they leave the band. */
export function deviationBars({ x, y, values, edges, fair, fairText, band }: DeviationBars): Drawing {
  const styleOf = (value: number): string => (value > band[1] ? "fs-over" : value < band[0] ? "fs-under" : "fs-plain");
  const bars = (plot: Plot, style: string): Markup => {
    const edge = (index: number): number => plot.x(edges?.[index] ?? index);
    const outlines = values.map(
      (value, index) => styleOf(value) === style && barPath(edge(index), edge(index + 1), plot.y(fair), plot.y(value)),
    );
    return markup`<path class="${style}${hairline(values.length)}" d="${outlines}"/>`;
  };
  return stack(
    framed({ x, y, height: PLOT_HEIGHT, grid: true }, (plot) => [
      bandMark(plot, [Math.max(band[0], y.domain[0]), band[1]]),
      ["fs-plain", "fs-under", "fs-over"].map((style) => bars(plot, style)),
      fairLine(plot, fair),
    ]),
    legend([
      { shape: "line", style: "fs-fair", text: fairText },
      { shape: "box", style: "fs-band", text: BAND_TEXT },
    ]),
  );
}
