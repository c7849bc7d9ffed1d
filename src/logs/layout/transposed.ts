import { isDistinct, range, share } from "../counting.js";
import { keyOf } from "../items/token.js";
import type { Layout } from "./layout.js";
import type { Grid } from "./search.js";
import { EDGE } from "./table.js";

const COLUMNS_LOOKED_AT = 100;
/** With fewer, the columns are more likely separate lotteries, and --column picks one. */
const FEWEST_COLUMNS = 8;
/** Unrelated cells would have repeated this often within the columns. */
const EXPECTED_REPEATS = 20;

/** One shuffle in each column, as R's replicate() writes them: the columns have no repeats, and the rows many. */
export function transposedLayout(grid: Grid): Layout | undefined {
  const { table } = grid;
  if (table.width < FEWEST_COLUMNS) return undefined;
  const { kind, counts } = table.column(table.width - 1);
  const isLabel = (position: number): boolean => {
    const { tokens, kind: own } = table.column(position);
    const isOwn = kind === "name" && share(tokens, ({ key }) => counts.has(key)) === 0;
    return own !== kind || isOwn || (position === 0 && table.isCounter(0) && table.rows.length > 3);
  };
  const start = range(0, Math.min(EDGE, table.width)).findIndex((position) => !isLabel(position));
  const some = range(Math.max(0, start), Math.min(table.width, COLUMNS_LOOKED_AT));
  const rows = table.rows.map((row) => some.map((at) => keyOf(row[at])));
  const expected = (some.length * rows.length * (rows.length - 1)) / 2 / new Set(rows.flat()).size;
  const areShuffles = share(some, (at) => table.column(at).counts.size === rows.length) >= 0.9;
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
