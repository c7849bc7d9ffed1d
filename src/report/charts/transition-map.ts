import type { Interval, TransitionTable } from "../../audit/model/report.js";
import { type Cell, cellsByDeviation, heatScale } from "../heat-scale.js";
import { formatCount, formatPercent } from "../numbers.js";
import { capitalised, shortOrder } from "../order-names.js";
import { wrap } from "../terminal.js";
import { fitsAxis, namedAxis } from "./axes.js";
import { CHART_WIDTH, type Chart, type Drawing, type Rejected, stack } from "./chart.js";
import { heatGrid } from "./heat-grid.js";
import { noiseReading } from "./noise-reading.js";
import { fitted, label } from "./text.js";

const edgesOf = (labels: string[]): number[] => Array.from({ length: labels.length + 1 }, (_, edge) => edge);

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
  const letters = to.map((_, state) => String.fromCharCode(65 + state));
  const pairs = letters.flatMap((first) => letters.map((second) => `${first}, then ${second}`));
  const lines = to.flatMap((name, state) => wrap(`${letters[state]} is ${name}`, KEY_COLUMNS));
  const marks = lines.map((line, row) => label(0, (row + 1) * KEY_LINE, fitted(line, CHART_WIDTH - 20)));
  return {
    rowNames: from.length === to.length ? letters : pairs,
    columnNames: letters,
    key: { height: (lines.length + 0.5) * KEY_LINE, marks },
  };
}

/** The Markov matrix: what one shuffle, or two, say of the next. */
export function transitionChart(table: TransitionTable, rejected: Rejected): Chart {
  const [from, to] = [table.from.map(shortState), table.to.map(shortState)];
  const { counts, chances, intervals, fair, noise, state } = table;
  // A state that never came up says nothing of what follows it, and is left neutral.
  const seen = counts.map((row) => row.some((count) => count > 0));
  const deviations = chances.map((cells, row) =>
    cells.map((chance, column) => (seen[row] ? chance / fair[column] - 1 : 0)),
  );
  const cells = cellsByDeviation(deviations).filter(({ row }) => seen[row]);
  const [furthest = { row: 0, column: 0, deviation: 0 }] = cells;
  const event = ({ row, column }: Cell): string => `After ${from[row]}, ${to[column]} comes next`;
  const chance = ({ row, column }: Cell): string => (seen[row] ? formatPercent(chances[row][column]) : "\u2013");
  const { rowNames, columnNames, key } = axisNames(from, to);
  const before = table.order === 1 ? "the shuffle before" : "the two shuffles before";
  const subject = capitalised(state);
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
        .map((cell) => [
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
        cellNote: (cell) =>
          `${event(cell)}: ${chance(cell)} (95% interval ${formatInterval(intervals[cell.row][cell.column])})`,
      }),
      key,
    ),
  };
}
