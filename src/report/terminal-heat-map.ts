import type { Observation } from "../audit/model/report.js";
import { shortened } from "../text/words.js";
import { type HeatScale, heatScale, type PositionDeviations, scaleEnds, shadeOf } from "./heat-scale.js";
import { formatPercent, formatSpan, withPlainSigns } from "./numbers.js";

export interface HeatMapOptions {
  colour: boolean;
  columns: number;
  /** A log's names for its items. */
  items?: string[] | null;
}

const MOST_LINES = 7;
const LONGEST_LABEL = 8;
const WIDEST_CELL = 4;
/** From far too rare to far too frequent. */
const MARKS: string[] = ["=", "-", ".", "+", "#"];
/** Blue to red through light grey, in the 256-colour palette. */
const COLOURS: number[] = [25, 32, 74, 153, 254, 223, 209, 167, 124];

function groupsOf<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, group) =>
    items.slice(group * size, (group + 1) * size),
  );
}

/** Cells that share a character show the furthest of them from fair: a mean would hide a lone spike. */
function furthestByColumn(rows: number[][], columnsPerCell: number): number[] {
  const cells = rows.map((row) => groupsOf(row, columnsPerCell));
  return cells[0].map((_, cell) =>
    cells.flatMap((row) => row[cell]).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)),
  );
}

/** Noise gets the middle symbol, and anything beyond it gets another. */
function symbolFor<Kind>(symbols: Kind[], deviation: number, noise: number, scale: HeatScale): Kind {
  const steps = (symbols.length - 1) / 2;
  if (Math.abs(deviation) <= noise + 1e-12) return symbols[steps];
  return symbols[steps + (shadeOf(deviation, scale, steps) || Math.sign(deviation))];
}

const paint = (text: string, upper: number, lower: number): string => `\x1b[38;5;${upper};48;5;${lower}m${text}`;
const RESET = "\x1b[0m";

/** `middle` says what the middle symbol stands for. */
export function heatLegendLines(scale: HeatScale, middle: string, { colour, columns }: HeatMapOptions): string[] {
  const [low, high] = scaleEnds(scale).map(withPlainSigns);
  const ramp = colour ? COLOURS.map((code) => paint(" ", code, code)).join("") + RESET : MARKS.join(" ");
  const key = `too rare ${low} ${ramp} ${high} too often`;
  const note = `${colour ? "grey" : '"."'} is ${middle}`;
  const width = key.length - ramp.length + COLOURS.length + note.length + 2;
  return width <= columns ? [`${key}; ${note}`] : [key, note];
}

function heading(table: PositionDeviations, width: number): string {
  const last = `${table.positionEdges.at(-1)}`;
  if (table.positionEdges.length === 2) return "firstPlaceOnly" in table ? "first" : "drawn";
  const gap = width - 1 - last.length;
  if (gap < " position ".length) return `position 1-${last}`;
  return `1${"position".padStart((gap + "position".length) / 2).padEnd(gap)}${last}`;
}

/** As the sentences above the map name them. Names that may not be one column a letter would bend it, and are numbered. */
function labelOf(first: number, end: number, { items }: HeatMapOptions): string {
  if (!items?.every((item) => /^[ -~\u00a1-\u024f\u2660-\u2667]+$/.test(item)))
    return withPlainSigns(formatSpan(first, end));
  return [...new Set([first, end - 1])].map((item) => shortened(items[item], LONGEST_LABEL)).join("-");
}

/** Items down and positions across, in eight lines or fewer. */
export function heatMapLines(table: PositionDeviations, scale: HeatScale, options: HeatMapOptions): string[] {
  const { deviations, itemEdges, noise } = table;
  const rowsPerLine = Math.ceil(deviations.length / MOST_LINES);
  const lines = groupsOf(deviations, rowsPerLine);
  const labels = lines.map((rows, line) =>
    labelOf(itemEdges[line * rowsPerLine], itemEdges[line * rowsPerLine + rows.length], options),
  );
  const margin = Math.max("item".length, ...labels.map((label) => label.length));
  const room = Math.max(1, options.columns - margin - 1);
  const columnsPerCell = Math.ceil(deviations[0].length / room);
  const cells = Math.ceil(deviations[0].length / columnsPerCell);
  const cellWidth = Math.min(WIDEST_CELL, Math.floor(room / cells));

  const symbols = <Kind>(choices: Kind[], rows: number[][]): Kind[] =>
    furthestByColumn(rows, columnsPerCell).map((cell) => symbolFor(choices, cell, noise, scale));
  const plain = (rows: number[][]): string =>
    symbols(MARKS, rows)
      .map((mark) => mark.repeat(cellWidth))
      .join("");
  // A half block has two colours, which doubles the rows that a line can show.
  const coloured = (rows: number[][]): string => {
    const half = Math.ceil(rows.length / 2);
    const lower = symbols(COLOURS, rows.length === 1 ? rows : rows.slice(half));
    return `${symbols(COLOURS, rows.slice(0, half))
      .map((upper, cell) => paint("\u2580".repeat(cellWidth), upper, lower[cell]))
      .join("")}${RESET}`;
  };

  return [
    `${"item".padStart(margin)} ${heading(table, cells * cellWidth)}`,
    ...lines.map((rows, line) => `${labels[line].padStart(margin)} ${options.colour ? coloured(rows) : plain(rows)}`),
  ];
}

/** The map with its legend, on a scale of its own. */
export function terminalPositionMap(table: PositionDeviations, options: HeatMapOptions): string[] {
  const scale = heatScale([table]);
  // Exact chances have no noise, but five symbols cannot tell the slightest of deviations from a real one.
  const noise = table.noise || scale.reach / 20;
  const middle = `${table.noise > 0 ? "noise, " : ""}within ${formatPercent(noise)}`;
  return [...heatMapLines({ ...table, noise }, scale, options), ...heatLegendLines(scale, middle, options)];
}

/** No lines where the observation has no position table. */
export function terminalHeatMap(observation: Observation, options: HeatMapOptions): string[] {
  return observation.position === null ? [] : terminalPositionMap(observation.position, options);
}
