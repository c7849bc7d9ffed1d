import type { Interval } from "../../audit/model/report.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Scale } from "./axes.js";
import { barPath, hairline } from "./deviation-bars.js";
import type { Key } from "./legend.js";

export interface GapBar {
  /** Its left and right edge in the drawing. */
  from: number;
  to: number;
  value: number;
  fair: number;
}

export const GAP_KEYS: Key[] = [
  { shape: "box", style: "fs-over", text: "excess" },
  { shape: "box", style: "fs-missing", text: "missing" },
];

/** Bars from zero. With `showGaps`, what each has over its fair height is red, and what it lacks is blue. */
export function gapBars(bars: GapBar[], y: Scale, showGaps: boolean): Content {
  const layer = (style: string, span: (bar: GapBar) => Interval): Markup => {
    const outlines = bars.map((bar) => {
      const [low, high] = span(bar);
      return high > low && barPath(bar.from, bar.to, y(low), y(high));
    });
    return markup`<path class="${style}${hairline(bars.length)}" d="${outlines}"/>`;
  };
  return [
    layer("fs-seen", ({ value }) => [0, value]),
    showGaps && layer("fs-over", ({ value, fair }) => [fair, value]),
    showGaps && layer("fs-missing", ({ value, fair }) => [value, fair]),
  ];
}
