import { isDistinct, range, share } from "../counting.js";
import { keyOf, type Token } from "../items/token.js";
import type { Layout } from "./layout.js";
import type { Grid } from "./search.js";
import { type Column, EDGE } from "./table.js";

const COLUMNS_LOOKED_AT = 100;
/** With fewer, the columns are more likely separate lotteries, and --column picks one. */
const FEWEST_COLUMNS = 8;
/** Unrelated cells would have repeated this often within the columns. */
const EXPECTED_REPEATS = 20;

/** One shuffle in each column, as R's replicate() writes them: the columns have no repeats, and the rows many. */
export function transposedLayout(grid: Grid): Layout | undefined {
  const { table }: Grid = grid;
  if (table.width < FEWEST_COLUMNS) return undefined;
  const { kind, counts }: Column = table.column(table.width - 1);
  const isLabel = (position: number): boolean => {
    const { tokens, kind: own }: Column = table.column(position);
    const isOwn: boolean = kind === "name" && share(tokens, ({ key }: Token): boolean => counts.has(key)) === 0;
    return own !== kind || isOwn || (position === 0 && table.isCounter(0) && table.rows.length > 3);
  };
  const start: number = range(0, Math.min(EDGE, table.width)).findIndex(
    (position: number): boolean => !isLabel(position),
  );
  const some: number[] = range(Math.max(0, start), Math.min(table.width, COLUMNS_LOOKED_AT));
  const rows: string[][] = table.rows.map((row: Token[]): string[] => some.map((at: number): string => keyOf(row[at])));
  const expected: number = (some.length * rows.length * (rows.length - 1)) / 2 / new Set(rows.flat()).size;
  const areShuffles: boolean =
    share(some, (at: number): boolean => table.column(at).counts.size === rows.length) >= 0.9;
  if (
    start < 0 ||
    some.length < FEWEST_COLUMNS ||
    expected < EXPECTED_REPEATS ||
    !areShuffles ||
    share(rows, isDistinct) > 0.5
  )
    return undefined;
  return {
    ...grid,
    positions: range(start, table.width),
    shape: "columns",
    isChosen: false,
    score: rows.length * table.width,
    cautions: [],
  };
}
