import { type Content, type Markup, markup } from "../markup.js";
import type { Table } from "../table.js";

/** Charts are laid out for a phone, at one unit a pixel, and grow from there; so their text is never too small. */
export const CHART_WIDTH: number = 360;

export interface Drawing {
  height: number;
  marks: Content;
}

export interface Chart extends Drawing {
  title: string;
  /** One sentence on what the chart shows of this shuffle. */
  reading: string;
  /** What is drawn, for someone who cannot see it. */
  alternative: string;
  /** The numbers that matter most. */
  table: Table | null;
}

/** What the audit made of a chart's data. Null while it has not yet judged, as in a preview. */
export type Rejected = boolean | null;

export function chartSvg({ height, marks, alternative }: Chart): Markup {
  return markup`<svg class="fs-chart" viewBox="0 0 ${CHART_WIDTH} ${height}" role="img" aria-label="${alternative}">${marks}</svg>`;
}

/** Drawings, one under another. */
export function stack(...drawings: Drawing[]): Drawing {
  let height = 0;
  const marks = drawings.map((drawing) => {
    height += drawing.height;
    return markup`<g transform="translate(0 ${height - drawing.height})">${drawing.marks}</g>`;
  });
  return { height, marks };
}
