import type { Interval, TransitionTable } from "../../audit/report.js";
import { type Cell, cellsByDeviation, heatScale } from "../heat-scale.js";
import type { Markup } from "../markup.js";
import { formatCount, formatPercent } from "../numbers.js";
import { capitalised, shortOrder } from "../order-names.js";
import { wrap } from "../terminal.js";
import { fitsAxis, namedAxis } from "./axes.js";
import { CHART_WIDTH, type Chart, type Drawing, type Rejected, stack } from "./chart.js";
import { heatGrid } from "./heat-grid.js";
import { noiseReading } from "./noise-reading.js";
import { fitted, label } from "./text.js";

const edgesOf = (labels: string[]): number[] =>
  Array.from({ length: labels.length + 1 }, (_: unknown, edge: number): number => edge);

const shortState = (state: string): string => state.replace(/(?<=^|, then |\u2013)\d( \d)+(?=$|,|\u2013)/g, shortOrder);

const formatInterval = ([low, high]: Interval): string => `${formatPercent(low)} to ${formatPercent(high)}`;

interface AxisNames {
  rowNames: string[];
  columnNames: string[];
  key: Drawing;
}

const KEY_LINE = 18;
const KEY_COLUMNS = 44;

/** States made of long names would all be cut to the same stub; they get letters, and a key. */
function axisNames(from: string[], to: string[]): AxisNames {
  if (from.every(fitsAxis)) return { rowNames: from, columnNames: to, key: { height: 0, marks: null } };
  const letters: string[] = to.map((_: string, state: number): string => String.fromCharCode(65 + state));
  const pairs: string[] = letters.flatMap((first: string): string[] =>
    letters.map((second: string): string => `${first}, then ${second}`),
  );
  const lines: string[] = to.flatMap((name: string, state: number): string[] =>
    wrap(`${letters[state]} is ${name}`, KEY_COLUMNS),
  );
  const marks: Markup[] = lines.map(
    (line: string, row: number): Markup => label(0, (row + 1) * KEY_LINE, fitted(line, CHART_WIDTH - 20)),
  );
  return {
    rowNames: from.length === to.length ? letters : pairs,
    columnNames: letters,
    key: { height: (lines.length + 0.5) * KEY_LINE, marks },
  };
}

/** The Markov matrix: what one shuffle, or two, say of the next. */
export function transitionChart(table: TransitionTable, rejected: Rejected): Chart {
  const [from, to]: string[][] = [table.from.map(shortState), table.to.map(shortState)];
  const { counts, chances, intervals, fair, noise, state }: TransitionTable = table;
  // A state that never came up says nothing of what follows it, and is left neutral.
  const seen: boolean[] = counts.map((row: number[]): boolean => row.some((count: number): boolean => count > 0));
  const deviations: number[][] = chances.map((cells: number[], row: number): number[] =>
    cells.map((chance: number, column: number): number => (seen[row] ? chance / fair[column] - 1 : 0)),
  );
  const cells: Cell[] = cellsByDeviation(deviations).filter(({ row }: Cell): boolean => seen[row]);
  const [furthest = { row: 0, column: 0, deviation: 0 }]: Cell[] = cells;
  const event = ({ row, column }: Cell): string => `After ${from[row]}, ${to[column]} comes next`;
  const chance = ({ row, column }: Cell): string => (seen[row] ? formatPercent(chances[row][column]) : "\u2013");
  const { rowNames, columnNames, key }: AxisNames = axisNames(from, to);
  const before: string = table.order === 1 ? "the shuffle before" : "the two shuffles before";
  const subject: string = capitalised(state);
  return {
    title: `${subject}, from ${table.order === 1 ? "one shuffle" : "two shuffles"} to the next`,
    reading: noiseReading(
      { noun: "transition", event: event(furthest), deviation: furthest.deviation, noise },
      rejected,
    ),
    alternative:
      `Heat map of the Markov transition matrix: ${state}, given ${before}. The furthest from fair: ` +
      `${event(furthest)} with chance ${chance(furthest)}, against ${formatPercent(fair[furthest.column])}.`,
    table: {
      caption: "The furthest from fair; each interval is for that chance alone",
      headings: ["What happens", "Times", "Chance", "95% interval", "Fair"],
      rows: cells
        .slice(0, 10)
        .map((cell: Cell): string[] => [
          event(cell),
          formatCount(counts[cell.row][cell.column]),
          chance(cell),
          formatInterval(intervals[cell.row][cell.column]),
          formatPercent(fair[cell.column]),
        ]),
    },
    ...stack(
      heatGrid({
        deviations,
        noise,
        rows: namedAxis(`${subject} in ${before}`, rowNames),
        columns: namedAxis(`${subject} in the next shuffle`, columnNames),
        rowEdges: edgesOf(from),
        columnEdges: edgesOf(to),
        scale: heatScale([{ deviations, noise }]),
        cellText: chance,
        cellNote: (cell: Cell): string =>
          `${event(cell)}: ${chance(cell)} (95% interval ${formatInterval(intervals[cell.row][cell.column])})`,
      }),
      key,
    ),
  };
}
