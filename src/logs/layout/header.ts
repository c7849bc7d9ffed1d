import { countEach, highest, range, share } from "../counting.js";
import { type Kind, keyOf, type Token } from "../items/token.js";
import { kindOf } from "./table.js";

const MOST_ROWS_ABOVE = 40;
const COLUMNS_COMPARED = 64;
const ROWS_COMPARED = 300;

interface Usage {
  kind: Kind;
  /** Its values come round again, so one that never does stands out. */
  recurs: boolean;
}

/** Headers such as "id, 1, 2, 3", or the ", 0, 1, 2" of pandas, look like shuffles but for one cell. */
function numbersItsColumns(row: Token[], strange: boolean[], seen: Map<string, number>): boolean {
  const start: number = row.findIndex(({ kind }: Token): boolean => kind === "number");
  const numbers: Token[] = row.filter(({ kind }: Token): boolean => kind === "number");
  const first: number = row[start]?.value;
  const counts: boolean = numbers.every(({ value }: Token, at: number): boolean => value === first + at);
  if (numbers.length < 2 || !counts || (first !== 0 && first !== 1)) return false;
  const areOrdinals: boolean = numbers.every(({ text }: Token): boolean => text.endsWith("."));
  const hasOwnLabel: boolean = row.some(({ kind }: Token, at: number): boolean => kind !== "number" && strange[at]);
  return areOrdinals || hasOwnLabel || (first === 0 && !seen.has("0") && Math.min(...seen.values()) > 3);
}

function looksLikeHeader(row: Token[], below: Token[][]): boolean {
  const seen: Map<string, number> = countEach(below.flat().map(keyOf));
  const usages: Usage[] = row.map((_: Token, at: number): Usage => {
    const tokens: Token[] = below.flatMap((other: Token[]): Token[] => other.slice(at, at + 1));
    return { kind: kindOf(tokens), recurs: share(tokens, ({ key }: Token): boolean => (seen.get(key) ?? 0) > 1) > 0.8 };
  });
  const strange: boolean[] = row.map(({ kind, key }: Token, at: number): boolean =>
    usages[at].kind === "name" ? !seen.has(key) || kind === "number" : kind !== usages[at].kind,
  );
  const telling: number[] = range(0, row.length).filter(
    (at: number): boolean => usages[at].kind !== "blank" && (usages[at].kind !== "name" || usages[at].recurs),
  );
  const isNumbered: boolean = numbersItsColumns(row, strange, seen);
  return isNumbered || share(telling, (at: number): boolean => strange[at]) >= 0.75;
}

function filledCells(row: Token[]): number {
  return row.filter(({ kind }: Token): boolean => kind !== "blank").length;
}

/** The index of the row that names the columns, or -1. Titles may stand above it, and group names or units beside it. */
export function findHeader(allRows: Token[][], width: number): number {
  const rows: Token[][] = allRows
    .slice(0, ROWS_COMPARED)
    .map((row: Token[]): Token[] => row.slice(0, COLUMNS_COMPARED));
  const shown: number = Math.min(width, COLUMNS_COMPARED);
  const candidates: number[] = [];
  for (let at = 0; at < Math.min(MOST_ROWS_ABOVE, rows.length - 1); at++) {
    if (filledCells(rows[at]) <= shown / 2) continue;
    const below: Token[][] = rows.filter(
      (_: Token[], other: number): boolean => other > at && allRows[other].length === width,
    );
    if (below.length === 0 || !looksLikeHeader(rows[at], below)) break;
    // A row of item-like cells is no header, however it differs from the rest.
    if (share(rows[at], ({ kind }: Token): boolean => kind === "card") > 0.5) break;
    candidates.push(at);
  }
  const merit = (at: number): number => {
    const different: number = new Set(rows[at].filter(({ kind }: Token): boolean => kind !== "blank").map(keyOf)).size;
    return Math.min(different, shown) + (allRows[at].length >= width ? 0.5 : 0);
  };
  return highest(candidates, merit) ?? -1;
}
