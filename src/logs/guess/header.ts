import { countEach, range, share, sum } from "../counting.js";
import { type Entry, textOf } from "../formats/entry.js";
import { isDateOrTime, isNumberOrCard, readToken, type Token } from "../items/token.js";
import { patternOf } from "../reading.js";
import { isHeading, isTitle, labelOfBefore, mainSeries, seriesOf } from "../words.js";
import { kindOf, MOST, usualWidth } from "./table.js";

export const MOST_LINES_ABOVE = 50;
const ROWS_COMPARED = 100;
const CELLS_COMPARED = 100;

/** Whether the numbers among some cells count up from 0 or 1. */
export function countUp(tokens: Token[]): boolean {
  const numbers = tokens.flatMap(({ text }) => /\d+/.exec(text)?.map(Number) ?? []);
  return numbers.length > 1 && numbers[0] <= 1 && numbers.every((value, at) => value === numbers[0] + at);
}

/** For when there are no rows below to compare it with. */
export function readsAsHeader(cells: string[]): boolean {
  const tokens = cells.slice(0, CELLS_COMPARED).map(readToken);
  const series = mainSeries(cells.slice(0, CELLS_COMPARED));
  const isWorded = share(tokens, ({ key }) => isHeading(key) && !/\d/.test(key)) >= 1 / 4;
  return (
    tokens.length > 1 &&
    kindOf(tokens) === "name" &&
    (tokens.length === 2 || isWorded || countUp(tokens.filter(({ text }) => seriesOf(text) === series)))
  );
}

/** The cells of a line that are unlike their columns below, less those that are like them. */
function strangeness(cells: string[], below: string[][]): number {
  const tokens = cells.slice(0, CELLS_COMPARED).map(readToken);
  const columns = range(0, tokens.length).map((at) => below.map((row) => readToken(row[at] ?? "")));
  const counts = countEach(columns.flat().map(({ key }) => key));
  const series = mainSeries(cells.slice(0, CELLS_COMPARED));
  const votes = tokens.map(({ kind, key }, at) => {
    const column = columns[at];
    if (kind === "blank" || kindOf(column) === "blank") return 0;
    if (counts.has(key) || (kind !== "name" && kind === kindOf(column))) return -1;
    if (kindOf(column) !== "name") return Number(kind === "name" && (cells.length > 1 || key.length > 1));
    const areFamiliar = cells.length > 1 && share(column, (token) => (counts.get(token.key) as number) > 1) > 0.95;
    const isInSeries = seriesOf(key) === series && seriesOf(column[0].key) !== series;
    return Number(areFamiliar || isInSeries || (isHeading(key) && !isHeading(column[0].key)));
  });
  // "week,1,2,3" numbers the places.
  const numbersPlaces =
    tokens.length > 2 && countUp(tokens.slice(1)) && new Set(cells.slice(1, CELLS_COMPARED).map(seriesOf)).size === 1;
  return numbersPlaces && (votes[0] > 0 || tokens[0].kind === "blank") ? 1 : sum(votes);
}

/** The last line before the rows that is as wide as they are, and unlike them. */
export function findHeader(entries: Entry[], cellsOf: (entry: Entry) => string[], isTable: boolean): Entry | undefined {
  const first = entries.slice(0, MOST_LINES_ABOVE + ROWS_COMPARED);
  const lines = first.map(cellsOf);
  const width = usualWidth(lines);
  let header: Entry | undefined;
  for (const [at, cells] of lines.slice(0, MOST_LINES_ABOVE).entries()) {
    if (cells.length === 0) continue;
    const filled = cells.filter((cell) => cell.trim() !== "").length;
    if (
      (isTable ? cells.length < width - 1 : cells.length !== width) ||
      filled < Math.max(Math.min(2, width), width / 2)
    )
      continue;
    const below = lines.filter(
      (row, index) =>
        index > at &&
        Math.abs(row.length - width) <= Number(isTable) &&
        (row[0] !== cells[0] || String(row) !== String(cells) || filled < 2),
    );
    if (below.length === 0 || strangeness(cells, below) <= 0) break;
    header = first[at];
  }
  return header;
}

/** The patterns of the lines that head each block of a log with one item a line. They keep their place, as no shuffled item does. */
export function findTitles(entries: Entry[]): string[] {
  const lines = entries.slice(0, 2_000);
  const places: Map<string, number[]> = new Map();
  lines.forEach((entry, at) => void (places.get(patternOf(entry))?.push(at) ?? places.set(patternOf(entry), [at])));
  return [...places].flatMap(([pattern, found]) => {
    const [gap] = found.slice(1, 2).map((at) => at - found[0]);
    if (
      !(gap > 1) ||
      found[0] >= (found.length > 2 ? gap : 3) ||
      found.length * gap < MOST * lines.length ||
      share(found.slice(1), (at, index) => at - found[index] === gap) < MOST
    )
      return [];
    const own = new Set(found);
    const texts = lines.map(textOf);
    const others = texts.filter((_, at) => !own.has(at));
    const token = readToken(texts[found[0]]);
    const isCounted =
      new Set(found.map((at) => texts[at])).size > found.length / 2 &&
      pattern.includes("#") &&
      new Set(others).size <= others.length / 2;
    const areValues = share(others, (text) => isNumberOrCard(readToken(text))) > 0.5;
    const isWords =
      /[:=]$|^[\])}]$/.test(token.text) ||
      isDateOrTime(token) ||
      isTitle(token.text) ||
      (areValues && !isNumberOrCard(token) && /\p{L}{3}/u.test(pattern));
    return isCounted || isWords ? [pattern] : [];
  });
}

/** The labels of lines such as "Original deck: 1 2 3", which many programs print above each shuffle. */
export function findBeforeLabels(entries: Entry[]): string[] {
  const labels = entries.slice(0, 200).map((entry) => {
    const label = labelOfBefore(patternOf(entry));
    return label && /[:=]$/.test(label) ? label : label && entry.label && patternOf(entry);
  });
  // They open a run, or keep their place. An item with such a name, just before "took=3ms", turns up anywhere.
  const places = labels.flatMap((label, at) => (label ? [at] : []));
  const isSteady =
    places.length > 2 && share(places.slice(1), (at, index) => at - places[index] === places[1] - places[0]) > MOST;
  const areLabels = share(labels, Boolean) < 0.7 && (isSteady || places.every((at) => entries[at].line <= 4));
  return areLabels ? [...new Set(labels)].flatMap((label) => label || []) : [];
}
