import { type Cell, cellsByDeviation, type Deviations, type HeatScale, scaleEnds, shadeOf } from "../heat-scale.js";
import { type Content, type Markup, markup } from "../markup.js";
import { formatPercent } from "../numbers.js";
import { type Axis, downward, framed, type Plot } from "./axes.js";
import { CHART_WIDTH, type Drawing, stack } from "./chart.js";
import { SHADES, shadeClass } from "./palette.js";
import { FONT_SIZE, label, widest } from "./text.js";

export interface HeatGrid extends Deviations {
  rows: Axis;
  columns: Axis;
  /** Where on its axis each row and column starts, and where the last one ends. */
  rowEdges: number[];
  columnEdges: number[];
  scale: HeatScale;
  /** Written in the cells, where they are large enough. */
  cellText(cell: Cell): string;
  /** Shown on hover, where the cells are few. */
  cellNote(cell: Cell): string;
}

const MOST_CELLS_WITH_NOTES = 100;
const MOST_LABELLED_ROWS = 36;

/** One path a shade, in the table's own units: a tenth of the size of one element a cell. */
function cellPaths(grid: HeatGrid, cells: Cell[], plot: Plot): Markup {
  const { rowEdges, columnEdges } = grid;
  const paths: Map<number, string> = new Map();
  for (const { row, column, deviation } of cells) {
    const shade = shadeOf(deviation, grid.scale, SHADES);
    const [x, y] = [columnEdges[column], rowEdges[row]];
    if (shade !== 0)
      paths.set(shade, `${paths.get(shade) ?? ""}M${x} ${y}H${columnEdges[column + 1]}V${rowEdges[row + 1]}H${x}z`);
  }
  const [width, height] = [columnEdges[columnEdges.length - 1], rowEdges[rowEdges.length - 1]];
  return markup`<svg x="${plot.left}" y="${plot.top}" width="${plot.right - plot.left}" height="${plot.bottom - plot.top}" viewBox="0 0 ${width} ${height}" preserveAspectRatio="none" class="fs-cells"><path class="${shadeClass(0)}" d="M0 0H${width}V${height}H0z"/>${[
    ...paths,
  ].map(([shade, path]) => markup`<path class="${shadeClass(shade)}" d="${path}"/>`)}</svg>`;
}

function cellDetails(grid: HeatGrid, cells: Cell[], { x, y }: Plot): Content {
  const room = widest(cells.map(grid.cellText)) + 2;
  return cells.map((cell) => {
    const [left, top] = [x(grid.columnEdges[cell.column]), y(grid.rowEdges[cell.row])];
    const width = x(grid.columnEdges[cell.column + 1]) - left;
    const height = y(grid.rowEdges[cell.row + 1]) - top;
    const deep = Math.abs(shadeOf(cell.deviation, grid.scale, SHADES)) > 0.7 * SHADES;
    const text =
      width >= room &&
      height > FONT_SIZE &&
      label(left + width / 2, top + height / 2, grid.cellText(cell), "middle", deep ? "fs-on-deep" : "fs-on-pale");
    return markup`${text}<rect class="fs-cell" x="${left}" y="${top}" width="${width}" height="${height}"><title>${grid.cellNote(cell)}</title></rect>`;
  });
}

/** The colours in percent, with a bracket over the part that chance alone reaches. */
export function heatLegend(scale: HeatScale, noise: number): Drawing {
  const [middle, half] = [CHART_WIDTH / 2, 150];
  const [low, high] = scaleEnds(scale);
  const lowest = Math.min(1, scale.reach);
  const step = half / (SHADES + 0.5);
  const swatches = Array.from({ length: 2 * SHADES + 1 }, (_, index) => {
    const share = index / SHADES - 1;
    const shade = shadeOf(share * (share < 0 ? lowest : scale.reach), scale, SHADES);
    return markup`<path class="${shadeClass(shade)}" d="M${middle - half + index * step} 26H${middle + half}v10H${middle - half + index * step}z"/>`;
  });
  const from = middle - half * Math.min(1, noise / lowest);
  const to = middle + (half * noise) / scale.reach;
  return {
    height: 58,
    marks: [
      swatches,
      noise > 0 && markup`<path class="fs-bracket" d="M${from} 25v-4H${to}v4"/>`,
      label(middle, 11, noise > 0 ? `noise: \u00b1${formatPercent(noise)}` : "exact: no noise", "middle"),
      label(middle - half, 48, `${low} too rare`),
      label(middle, 48, "fair", "middle"),
      label(middle + half, 48, scale.clipped ? high : `too often ${high}`, "end"),
    ],
  };
}

export function heatCells(grid: HeatGrid): Drawing {
  const cells = cellsByDeviation(grid.deviations);
  const rows = grid.deviations.length;
  // A table grows taller than it is wide only to give every named row its label.
  const labelled = grid.rows.ticks.length <= MOST_LABELLED_ROWS ? grid.rows.ticks.length * FONT_SIZE : 0;
  const height = Math.max(labelled, Math.min(290, Math.max(180, 50 * rows)));
  return framed({ x: grid.columns, y: downward(grid.rows), height, grid: false }, (plot) => [
    cellPaths(grid, cells, plot),
    cells.length <= MOST_CELLS_WITH_NOTES && cellDetails(grid, cells, plot),
  ]);
}

export const heatGrid = (grid: HeatGrid): Drawing => stack(heatCells(grid), heatLegend(grid.scale, grid.noise));
