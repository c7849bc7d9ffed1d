import type { Interval, PositionTable } from "../../audit/model/report.js";
import { type Cell, cellsByDeviation, type HeatScale, heatScale, type PositionDeviations } from "../heat-scale.js";
import { formatCount, formatDeviation, formatSpan } from "../numbers.js";
import type { Table } from "../table.js";
import { type Axis, deviationAxis, namedAxis, numberedAxis } from "./axes.js";
import type { Chart, Drawing, Rejected } from "./chart.js";
import { deviationBars, roomyDomain } from "./deviation-bars.js";
import { type HeatGrid, heatGrid } from "./heat-grid.js";
import { noiseReading } from "./noise-reading.js";
import { fitted } from "./text.js";

/** Sampled, with counts and intervals; or exact, without them. */
export type Positions = PositionTable | PositionDeviations;

export interface PositionOptions {
  rejected: Rejected;
  /** A log's names for its items. */
  items?: string[] | null;
  /** For maps that are to be compared; by default each has its own. */
  scale?: HeatScale;
}

const LONGEST_NAME_IN_PROSE = 280;

const drawnWords = (table: Positions): string => ("firstPlaceOnly" in table ? "drawn first" : "drawn");

/** One column: only which items were drawn is known. */
const isDrawnOnly = (table: Positions): boolean => table.positionEdges.length === 2;

const formatInterval = ([low, high]: Interval): string => `${formatDeviation(low)} to ${formatDeviation(high)}`;

function itemName({ itemEdges }: Positions, row: number, items: string[] | null | undefined): string {
  const name = (index: number): string => fitted(items?.[index] ?? "", LONGEST_NAME_IN_PROSE);
  const [first, end] = [itemEdges[row], itemEdges[row + 1]];
  if (end === first + 1 && !items) return `Card ${end}`;
  if (end === first + 1) return /^[\d.-]+$/.test(name(first)) ? `Item ${name(first)}` : name(first);
  return items ? `An item from ${name(first)} to ${name(end - 1)}` : `A card from ${first + 1} to ${end}`;
}

function placeName({ positionEdges }: Positions, column: number): string {
  const [first, end] = [positionEdges[column], positionEdges[column + 1]];
  return `position${end === first + 1 ? "" : "s"} ${formatSpan(first, end)}`;
}

function eventOf(table: Positions, { row, column }: Cell, { items }: PositionOptions): string {
  return `${itemName(table, row, items)} ${isDrawnOnly(table) ? `is ${drawnWords(table)}` : `lands in ${placeName(table, column)}`}`;
}

function itemAxis({ itemEdges }: Positions, items: string[] | null | undefined): Axis {
  const size = itemEdges[itemEdges.length - 1];
  const numbered = !items || items.every((item, index) => item === `${index + 1}`);
  const title = `${items ? "Item" : "Card"}, in the original order`;
  return items && !numbered ? namedAxis(title, items) : numberedAxis(title, size);
}

export function positionGrid(table: Positions, options: PositionOptions): HeatGrid {
  const { itemEdges, positionEdges, deviations, noise } = table;
  const places = positionEdges[positionEdges.length - 1];
  const whole = places === itemEdges[itemEdges.length - 1];
  return {
    deviations,
    noise,
    rows: itemAxis(table, options.items),
    columns: numberedAxis(whole ? "Position after the shuffle (1 is the top)" : "Position in the draw", places),
    rowEdges: itemEdges,
    columnEdges: positionEdges,
    scale: options.scale ?? heatScale([table]),
    cellText: (cell) => formatDeviation(Math.round(cell.deviation * 1000) / 1000),
    cellNote: (cell) =>
      `${eventOf(table, cell, options)}: ${formatDeviation(cell.deviation)}` +
      ("intervals" in table ? ` (95% interval ${formatInterval(table.intervals[cell.row][cell.column])})` : ""),
  };
}

/** A map of one column would be a stripe; bars say more. */
function drawnBars(table: Positions, { items, scale }: PositionOptions): Drawing {
  const values = table.deviations.flat();
  const band: Interval = [-table.noise, table.noise];
  const domain = roomyDomain(scale ? [...values, -scale.reach, scale.reach] : values, 0, band, -1);
  const y = deviationAxis(`Times ${drawnWords(table)}, against fair`, domain);
  return deviationBars({
    x: itemAxis(table, items),
    y,
    values,
    edges: table.itemEdges,
    fair: 0,
    fairText: "fair",
    band,
  });
}

function furthestCells(table: PositionTable, cells: Cell[], options: PositionOptions): Table {
  return {
    caption: "The furthest from fair; each interval is for that count alone",
    headings: ["What happens", "Times", "From fair", "95% interval"],
    rows: cells
      .slice(0, 10)
      .map((cell) => [
        eventOf(table, cell, options),
        formatCount(table.counts[cell.row][cell.column]),
        formatDeviation(cell.deviation),
        formatInterval(table.intervals[cell.row][cell.column]),
      ]),
  };
}

/** Item by position, as the deviation from fair. */
export function positionChart(table: Positions, options: PositionOptions): Chart {
  const cells = cellsByDeviation(table.deviations);
  const byValue = cells.toSorted((a, b) => a.deviation - b.deviation);
  const told = (cell: Cell): string => `${formatDeviation(cell.deviation)} (${eventOf(table, cell, options)})`;
  const thing = options.items ? "item" : "card";
  const binned = table.itemEdges.length - 1 < table.itemEdges[table.itemEdges.length - 1];
  const [title, kind] = isDrawnOnly(table)
    ? [`How often each ${thing} was ${drawnWords(table)}`, `Bar chart of the ${thing}s drawn`]
    : [`Where each ${thing} lands`, `Heat map of ${thing} by position`];
  return {
    title: binned ? `${title}, in groups of neighbours` : title,
    reading: noiseReading(
      {
        noun: isDrawnOnly(table) ? "bar" : "cell",
        event: eventOf(table, cells[0], options),
        deviation: cells[0].deviation,
        noise: table.noise,
      },
      options.rejected,
    ),
    alternative: `${kind}. Deviations from fair run from ${told(byValue[0])} to ${told(byValue[byValue.length - 1])}.`,
    table: "intervals" in table ? furthestCells(table, cells, options) : null,
    ...(isDrawnOnly(table) ? drawnBars(table, options) : heatGrid(positionGrid(table, options))),
  };
}
