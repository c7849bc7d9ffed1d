import { countEach, highest, range, share } from "../counting.js";
import { type Kind, keyOf, type Token } from "../items/token.js";
import { readsAsHeader } from "./column-names.js";
import { kindOf } from "./table.js";

const MOST_ROWS_ABOVE = 40;
const COLUMNS_COMPARED = 64;
const ROWS_COMPARED = 300;

interface Usage {
  kind: Kind;
  /** Its values come round again, so one that never does stands out. */
  recurs: boolean;
}

function countsUp(values: number[]): boolean {
  return (
    values.length > 1 &&
    values[0] <= 1 &&
    values.every((value: number, at: number): boolean => value === values[0] + at)
  );
}

/** Headers such as "id, 1, 2, 3", or the ", 0, 1, 2" of pandas, look like shuffles but for one cell. */
function numbersItsColumns(row: Token[], strange: number[], seen: Map<string, number>): boolean {
  const numbers: Token[] = row.filter(({ kind }: Token): boolean => kind === "number");
  if (!countsUp(numbers.map(({ value }: Token): number => value))) return false;
  const areOrdinals: boolean = row.every(({ kind, text }: Token): boolean => kind === "number" && text.endsWith("."));
  const hasOwnLabel: boolean = strange.some((at: number): boolean => row[at].kind !== "number");
  return areOrdinals || hasOwnLabel || (numbers[0].value === 0 && !seen.has("0") && Math.min(...seen.values()) > 3);
}

/** "c1, c2, c3" could be clubs, but not above cards that are spelled another way. */
function onlyResemblesCards(row: Token[], below: Token[][]): boolean {
  const cards: string[] = row.flatMap(({ kind, text }: Token): string[] => (kind === "card" ? [text] : []));
  const isSpelledSo = ({ text }: Token): boolean => cards.includes(text);
  return countsUp(cards.map((text: string): number => Number(text.slice(1)))) && !below.flat().some(isSpelledSo);
}

function looksLikeHeader(row: Token[], below: Token[][]): boolean {
  const seen: Map<string, number> = countEach(below.flat().map(keyOf));
  const usages: Usage[] = row.map((_: Token, at: number): Usage => {
    const tokens: Token[] = below.flatMap((other: Token[]): Token[] => other.slice(at, at + 1));
    return { kind: kindOf(tokens), recurs: share(tokens, ({ key }: Token): boolean => (seen.get(key) ?? 0) > 1) > 0.8 };
  });
  const telling: number[] = range(0, row.length).filter(
    (at: number): boolean => usages[at].kind !== "blank" && (usages[at].kind !== "name" || usages[at].recurs),
  );
  const strange: number[] = telling.filter((at: number): boolean =>
    usages[at].kind === "name" ? !seen.has(row[at].key) : row[at].kind !== usages[at].kind,
  );
  const isNumbered: boolean = numbersItsColumns(row, strange, seen) || onlyResemblesCards(row, below);
  return isNumbered || (telling.length > 0 ? strange.length >= 0.75 * telling.length : readsAsHeader(row));
}

export function isSame(row: Token[], other: Token[]): boolean {
  return row.every(({ key }: Token, at: number): boolean => key === other[at]?.key);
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
    // Joined exports repeat their header, as does each run of a program.
    const others: Token[][] = below.filter((row: Token[]): boolean => !isSame(row, rows[at]));
    const mayRepeat: boolean = width > 1 && others.length >= 0.45 * below.length;
    if (below.length === 0 || !looksLikeHeader(rows[at], mayRepeat ? others : below)) break;
    candidates.push(at);
  }
  const merit = (at: number): number => {
    const different: number = new Set(rows[at].filter(({ kind }: Token): boolean => kind !== "blank").map(keyOf)).size;
    return Math.min(different, shown) + (allRows[at].length >= width ? 0.5 : 0);
  };
  return highest(candidates, merit) ?? -1;
}
