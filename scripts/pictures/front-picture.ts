import type { PositionTable } from "../../src/audit/model/report.js";
import { SHADES, shadeClass } from "../../src/report/charts/palette.js";
import { label } from "../../src/report/charts/text.js";
import { cellsByDeviation, type HeatScale, heatScale, shadeOf } from "../../src/report/heat-scale.js";
import { type Content, markup } from "../../src/report/markup.js";
import { formatDeviation } from "../../src/report/numbers.js";
import { svgFile } from "./picture.js";

export interface Panel {
  title: string;
  table: PositionTable;
}

const SIDE = 280;
const MARGIN = 28;
const GAP = 24;
const TOP = 62;
const WIDTH = MARGIN + 2 * SIDE + GAP;

/** The layout leaves room for the larger text, which a phone needs because it shrinks the picture by almost half. */
const STYLES = `.fs-chart{font-size:15px}.fs-lead{font-size:18px}
@media (max-width:500px){.fs-chart{font-size:21px}.fs-lead{font-size:25px}}`;

function panel({ title, table }: Panel, left: number, scale: HeatScale): Content {
  const step = SIDE / table.deviations.length;
  const all = table.deviations.flat();
  const rounded = (deviation: number): string => formatDeviation(Math.round(deviation * 100) / 100);
  const cells = cellsByDeviation(table.deviations).map(
    ({ row, column, deviation }) =>
      markup`<rect class="${shadeClass(shadeOf(deviation, scale, SHADES))}" x="${left + column * step}" y="${TOP + row * step}" width="${step - 1}" height="${step - 1}"/>`,
  );
  return [
    label(left, 14, title, "start", "fs-value fs-strong fs-lead"),
    label(left, 42, `${rounded(Math.min(...all))} to ${rounded(Math.max(...all))} from fair`),
    cells,
    label(left + SIDE / 2, TOP + SIDE + 16, `Final position, 1 to ${table.deviations.length}`, "middle"),
  ];
}

/** Two heat maps on one scale, with few enough words to be read at any width. */
export function frontPicture(panels: [Panel, Panel], alternative: string): string {
  const scale = heatScale(panels.map(({ table }) => table));
  const middle = MARGIN + SIDE + GAP / 2;
  const y = TOP + SIDE + 52;
  const swatches = Array.from(
    { length: 2 * SHADES + 1 },
    (_, index) =>
      markup`<path class="${shadeClass(index - SHADES)}" d="M${middle - 99 + 6 * index} ${y - 7}H${middle + 99}v14H${middle - 99 + 6 * index}z"/>`,
  );
  const marks = [
    panels.map((one, index) => panel(one, MARGIN + index * (SIDE + GAP), scale)),
    markup`<g transform="translate(10 ${TOP + SIDE / 2}) rotate(90)">${label(0, 0, `Card, 1 to ${panels[0].table.deviations.length}`, "middle")}</g>`,
    swatches,
    label(middle - 108, y, `too rare ${formatDeviation(-scale.reach)}`, "end"),
    label(middle + 108, y, `${formatDeviation(scale.reach)} too often`),
  ];
  return svgFile(WIDTH, { height: y + 14, marks }, alternative, STYLES);
}
