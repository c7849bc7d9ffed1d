import { markup } from "../markup.js";
import { CHART_WIDTH, type Drawing } from "./chart.js";
import { fitted, label, textWidth } from "./text.js";

export interface Key {
  shape: "line" | "box";
  /** The class of the marks that it explains. */
  style: string;
  text: string;
}

const LINE_HEIGHT = 20;
const SWATCH = 22;

/** Keys in rows, as many to a row as fit. */
export function legend(keys: Key[]): Drawing {
  let x = 0;
  let y = 14;
  const marks = keys.map(({ shape, style, text }) => {
    const shown = fitted(text, CHART_WIDTH - SWATCH - 8);
    const width = SWATCH + 6 + textWidth(shown);
    if (x > 0 && x + width > CHART_WIDTH) [x, y] = [0, y + LINE_HEIGHT];
    const path = shape === "line" ? markup`M${x} ${y}h${SWATCH}` : markup`M${x} ${y - 6}h${SWATCH}v12H${x}z`;
    const key = markup`<path class="${style}" d="${path}"/>${label(x + SWATCH + 6, y, shown)}`;
    x += width + 12;
    return key;
  });
  return { height: y + 10, marks };
}
