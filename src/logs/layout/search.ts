import { countEach, highest, isUnbrokenRun, range, share } from "../counting.js";
import type { Entry } from "../formats/entry.js";
import { keyOf, readToken, type Token } from "../items/token.js";
import { readsAsHeader } from "./column-names.js";
import { findDraws } from "./draws.js";
import { findHeader, isSame } from "./header.js";
import { splittersFor } from "./splitters.js";
import { columnLabel, EDGE, type Finding, kindOf, Table } from "./table.js";
import { peeled, splitCell, type View } from "./view.js";
import { findConstantShuffle, findWholeShuffles } from "./whole-shuffles.js";

/** "12:00:01 deck=3-1-2" is split three times. */
const DEEPEST_SPLIT = 3;
/** A less usual way to split must explain this much more than the ones before it. */
const CLEAR_LEAD = 1.1;
const WIDTHS_TRIED = 3;
/** Bounds the search on text that is no log at all. */
const MOST_VIEWS = 150;

/** A view's sample rows of one width, below their header. */
export interface Grid {
  view: View;
  table: Table;
  header: Entry | null;
  /** The entries below the header. */
  body: Entry[];
  /** All of the entries, where a single column seemed to have a header: once it is split, that is judged afresh. */
  whole?: Entry[];
}

export interface Candidate extends Grid, Finding {}

export function withoutTrailingBlanks(cells: string[]): string[] {
  let end = cells.length;
  while (end > 0 && cells[end - 1].trim() === "") end--;
  return end === cells.length ? cells : cells.slice(0, end);
}

/** Between spaces, pandas and R leave the column of row numbers without a name. */
function lacksIndexName(view: View, [first, ...rest]: Token[][], width: number): boolean {
  if (view.source === "" || view.isList || first.length !== width - 1) return false;
  const body = rest.filter((row) => row.length === width);
  return body.length > 5 && new Table(body, null, false).isCounter(0);
}

function headerOf(view: View, rows: Token[][], width: number): number {
  if (view.isList) return readsAsHeader(rows[0].slice(0, EDGE)) && findHeader(rows, width) === 0 ? 0 : -1;
  const countsFromZero = rows[0].every(({ value }, at) => value === at);
  return width > 2 && countsFromZero && lacksIndexName(view, rows, width) ? 0 : findHeader(rows, width);
}

/** One grid for each of the usual widths, the most usual first. */
export function gridsOf(view: View, entries: Entry[], outerHeader: Entry | null = null): Grid[] {
  const rows = entries.map((entry) => withoutTrailingBlanks(view.cellsOf(entry)).map(readToken));
  const widths = [...countEach(rows.map((row) => row.length))]
    .filter(([width]) => width > 0)
    .sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return widths
    .filter(([, count], at) => at < WIDTHS_TRIED && count >= widths[0][1] / 20)
    .flatMap(([width]) => {
      const at = view.names || outerHeader ? -1 : headerOf(view, rows, width);
      const body = rows.filter(
        (row, index) => index > at && row.length === width && !(at >= 0 && width > 1 && isSame(row, rows[at])),
      );
      const headings = rows[at]?.map(({ text }) => text);
      const names =
        view.names ??
        (at >= 0 && lacksIndexName(view, rows.slice(at), width) ? ["", ...(headings ?? [])] : headings) ??
        null;
      if (body.length === 0) return [];
      const table = new Table(body, names, view.isList);
      return [
        {
          view,
          table,
          header: entries[at] ?? outerHeader,
          body: entries.slice(at + 1),
          whole: width === 1 && at >= 0 ? entries : undefined,
        },
      ];
    });
}

export function itemsOf({ table, positions }: Candidate): Token[] {
  return table.rows.flatMap((row) => positions.map((position) => row[position]));
}

/** The cells it explains. Whole shuffles are stronger evidence than draws, and any order than none. */
export function scoreOf({ shape, rows, positions }: Candidate): number {
  return rows * positions.length * { whole: 2, draws: 1, constant: 1e-7 }[shape];
}

/** Words and stray numbers fall into some pattern in any text, so they must hold for most of it. */
function isCredible(candidate: Candidate): boolean {
  const { shape, rows, body, positions, view, table } = candidate;
  const part = rows / body.length;
  if (shape === "whole") return part >= 0.02;
  if (view.needsWhole)
    return shape === "constant" && part > 0.9 && isUnbrokenRun(table.rows[0].map(({ key }) => key.charCodeAt(0)));
  const areNames = kindOf(positions.map((position) => table.rows[0][position])) === "name";
  if (view.isList) return part >= 0.02;
  // A date in a title is one row of three numbers.
  const isRun = isUnbrokenRun(positions.map((position) => table.rows[0][position].value));
  if (shape === "constant" && part < 0.5 && positions.length < 5 && !isRun) return false;
  if (areNames && shape === "draws" && table.rows.length < 8 && positions.length <= table.width / 2) return false;
  return part >= (areNames || positions.length < 3 || (shape === "draws" && rows < 10) ? 0.5 : 0.02);
}

export function candidateOf(grid: Grid): Candidate | undefined {
  const { table } = grid;
  if (table.width < 2) return undefined;
  const findings = [findWholeShuffles(table)];
  if ((findings[0]?.positions.length ?? 0) * 2 < table.width) findings.push(findDraws(table));
  if (!findings.some(Boolean)) findings.push(findConstantShuffle(table));
  const candidates = findings.flatMap((finding) => (finding ? [{ ...grid, ...finding }] : []));
  return highest(candidates.filter(isCredible), scoreOf);
}

/** Looks through a view, and the views within its cells, for shuffles. */
export class Search {
  private viewsLeft: number = MOST_VIEWS;

  /** The best reading of the view's own cells, then the best of each cell that holds a list of its own. */
  within(view: View, entries: Entry[], header: Entry | null = null, depth: number = 0): Candidate[] {
    if (this.viewsLeft-- <= 0) return [];
    const grids = gridsOf(view, entries, header);
    const own = highest(
      grids.flatMap((grid) => this.ownCells(grid)),
      scoreOf,
    );
    const found = own ? [own] : [];
    if (depth === DEEPEST_SPLIT || view.needsWhole) return found;
    const isRead = own !== undefined && own.shape !== "constant";
    for (const grid of isRead ? grids.filter(({ table }) => table.width === own?.table.width) : grids.slice(0, 2)) {
      // Cells that had to be peeled may as well be lists of their own.
      const taken = new Set(
        isRead ? own?.positions.slice(own.view === view ? 0 : 1, own.view === view ? undefined : -1) : [],
      );
      const { width } = grid.table;
      const edges = new Set([...range(0, Math.min(EDGE, width)), ...range(Math.max(0, width - EDGE), width)]);
      for (const position of edges) {
        const inner = taken.has(position) ? undefined : this.inCell(grid, position, depth);
        if (inner && !found.some(({ view: other }) => other.source === inner.view.source)) found.push(inner);
      }
    }
    return found;
  }

  /** The best reading of one column as a list. */
  inCell(grid: Grid, position: number, depth: number): Candidate | undefined {
    const { view, table, whole } = grid;
    const [body, header] = whole ? [whole, null] : [grid.body, grid.header];
    const { kind, tokens, counts } = table.column(position);
    const isDate = ({ kind, key }: Token): boolean =>
      kind === "other" && key.length < 36 && /^[\d/.:tz+-]+$|^\d+ \p{L}+ \d+$/u.test(key) && /\d{4}|:/.test(key);
    // "H T" and "T H" both spell the ten of hearts, but a column of nothing else is heads and tails.
    const areCards = kind === "card" && (counts.size > 1 || tokens.every(({ text }) => text === tokens[0].text));
    if (kind === "blank" || areCards || share(tokens, isDate) > 0.5) return undefined;
    const label = table.width === 1 && !view.names ? "" : columnLabel(table.names, position);
    const texts = body.map((entry) => view.cellsOf(entry)[position] ?? "");
    let best: Candidate | undefined;
    for (const splitter of splittersFor(texts)) {
      const found = this.within(splitCell(view, position, label, splitter), body, header, depth + 1);
      const rival = highest(found, scoreOf);
      if (rival && (!best || scoreOf(rival) > CLEAR_LEAD * scoreOf(best))) best = rival;
      // Splitting further could only tear names apart.
      if (best && best.shape !== "constant" && best.rows >= 0.9 * body.length && isSettled(best)) break;
    }
    return best;
  }

  private ownCells(grid: Grid): Candidate[] {
    const plain = candidateOf(grid);
    const { view, table, body, header } = grid;
    if (view.isList || table.names || table.width < 2 || plain?.positions.length === table.width)
      return plain ? [plain] : [];
    const inner = plain?.positions ?? range(1, table.width - 1);
    const known = new Set(table.rows.flatMap((row) => inner.map((at) => keyOf(row[at]))));
    const [first, last] = plain ? [inner[0] - 1, inner[inner.length - 1] + 1] : [0, table.width - 1];
    const [opened] = gridsOf(peeled(view, table, first, last, known), body, header).filter(
      (other) => other.table.width >= table.width,
    );
    const wider = opened && candidateOf(opened);
    const gains = wider !== undefined && !wider.doubt && wider.positions.length > (plain?.positions.length ?? 0);
    return [plain, gains ? wider : undefined].filter((found) => found !== undefined);
  }
}

/** Whether the reading uses all of its view, so that a weaker separator has nothing to add. */
function isSettled({ positions, table, shape }: Candidate): boolean {
  return shape === "whole" || positions.length === table.width;
}
