import { countEach, highest, range, share } from "../counting.js";
import { keyOf, type Token } from "../items/token.js";
import { readsAsHeader } from "./column-names.js";
import { kindOf } from "./table.js";

const MOST_ROWS_ABOVE = 40;
const COLUMNS_COMPARED = 64;
const ROWS_COMPARED = 300;

function countsUp(values: number[]): boolean {
  return values.length > 1 && values[0] <= 1 && values.every((value, at) => value === values[0] + at);
}

/** Headers such as "id, 1, 2, 3", or the ", 0, 1, 2" of pandas, look like shuffles but for one cell. */
function numbersItsColumns(row: Token[], strange: number[], seen: Map<string, number>): boolean {
  const numbers = row.filter(({ kind }) => kind === "number");
  if (!countsUp(numbers.map(({ value }) => value))) return false;
  const areOrdinals = row.every(({ kind, text }) => kind === "number" && text.endsWith("."));
  const hasOwnLabel = strange.some((at) => row[at].kind !== "number");
  return areOrdinals || hasOwnLabel || (numbers[0].value === 0 && !seen.has("0") && Math.min(...seen.values()) > 3);
}

/** "c1, c2, c3" could be clubs, but not above cards that are spelled another way. */
function onlyResemblesCards(row: Token[], below: Token[][]): boolean {
  const cards = row.flatMap(({ kind, text }) => (kind === "card" ? [text] : []));
  const isSpelledSo = ({ text }: Token): boolean => cards.includes(text);
  return countsUp(cards.map((text) => Number(text.slice(1)))) && !below.flat().some(isSpelledSo);
}

function looksLikeHeader(row: Token[], below: Token[][]): boolean {
  const seen = countEach(below.flat().map(keyOf));
  const usages = row.map((_, at) => {
    const tokens = below.flatMap((other) => other.slice(at, at + 1));
    return { kind: kindOf(tokens), recurs: share(tokens, ({ key }) => (seen.get(key) ?? 0) > 1) > 0.8 };
  });
  const telling = range(0, row.length).filter(
    (at) => usages[at].kind !== "blank" && (usages[at].kind !== "name" || usages[at].recurs),
  );
  const strange = telling.filter((at) =>
    usages[at].kind === "name" ? !seen.has(row[at].key) : row[at].kind !== usages[at].kind,
  );
  const isNumbered = numbersItsColumns(row, strange, seen) || onlyResemblesCards(row, below);
  return isNumbered || (telling.length > 0 ? strange.length >= 0.75 * telling.length : readsAsHeader(row));
}

export function isSame(row: Token[], other: Token[]): boolean {
  return row.every(({ key }, at) => key === other[at]?.key);
}

function filledCells(row: Token[]): number {
  return row.filter(({ kind }) => kind !== "blank").length;
}

/** The index of the row that names the columns, or -1. Titles may stand above it, and group names or units beside it. */
export function findHeader(allRows: Token[][], width: number): number {
  const rows = allRows.slice(0, ROWS_COMPARED).map((row) => row.slice(0, COLUMNS_COMPARED));
  const shown = Math.min(width, COLUMNS_COMPARED);
  const candidates: number[] = [];
  for (let at = 0; at < Math.min(MOST_ROWS_ABOVE, rows.length - 1); at++) {
    if (filledCells(rows[at]) <= shown / 2) continue;
    const below = rows.filter((_, other) => other > at && allRows[other].length === width);
    // Joined exports repeat their header, as does each run of a program.
    const others = below.filter((row) => !isSame(row, rows[at]));
    const mayRepeat = width > 1 && others.length >= 0.45 * below.length;
    if (below.length === 0 || !looksLikeHeader(rows[at], mayRepeat ? others : below)) break;
    candidates.push(at);
  }
  const merit = (at: number): number => {
    const different = new Set(rows[at].filter(({ kind }) => kind !== "blank").map(keyOf)).size;
    return Math.min(different, shown) + (allRows[at].length >= width ? 0.5 : 0);
  };
  return highest(candidates, merit) ?? -1;
}
