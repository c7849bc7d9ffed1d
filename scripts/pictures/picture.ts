import { CHART_WIDTH, type Chart, type Drawing } from "../../src/report/charts/chart.js";
import { CHART_STYLES } from "../../src/report/charts/chart-styles.js";
import { label } from "../../src/report/charts/text.js";
import { type Markup, markup } from "../../src/report/markup.js";

const PADDING = 14;
const TITLE_HEIGHT = 28;

/**
 * An SVG file. It follows the reader's colour scheme, and brings its own background, since a site's theme may differ
 * from the scheme that its images are told of.
 */
export function svgFile(width: number, { height, marks }: Drawing, alternative: string, styles: string = ""): string {
  const [outerWidth, outerHeight] = [width + 2 * PADDING, height + 2 * PADDING];
  const sheet: Markup = {
    source: `${CHART_STYLES}\n.fs-paper{fill:var(--fs-page);stroke:var(--fs-rule)}.fs-heading{font-size:15px}${styles}`,
  };
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="fs-chart" width="${outerWidth}" height="${outerHeight}" viewBox="0 0 ${outerWidth} ${outerHeight}" role="img" aria-label="${alternative}">
    <style>${sheet}</style>
    <rect class="fs-paper" x=".5" y=".5" width="${outerWidth - 1}" height="${outerHeight - 1}" rx="8"/>
    <g transform="translate(${PADDING} ${PADDING})">${marks}</g>
    </svg>
`.source;
}

export const heading = (text: string): Markup => label(0, 8, text, "start", "fs-value fs-strong fs-heading");

/** One chart, as wide as a phone; the guide sets two side by side, and they wrap where there is no room. */
export function picture(title: string, chart: Drawing & Pick<Chart, "alternative">): string {
  const marks = markup`${heading(title)}<g transform="translate(0 ${TITLE_HEIGHT})">${chart.marks}</g>`;
  return svgFile(CHART_WIDTH, { height: chart.height + TITLE_HEIGHT, marks }, `${title}. ${chart.alternative}`);
}
