// Columns as flags name them.
import { InputError } from "../../input-error.js";
import { isDistinct, range } from "../counting.js";
import { folded, readToken } from "../items/token.js";
import { MAX_ITEMS } from "../limits.js";
import type { ReadOptions } from "../options.js";
import type { Reading } from "../reading.js";

type Names = readonly string[] | null;

const nameKey = (name: string): string => folded(readToken(name).text);

/** The positions that "3-7,9", "first-fifth" or "2-" stands for; null if the cells have no such names or positions. */
export function positionsOf(list: string, names: Names, width: number): number[] | null {
  const keys = names?.map(nameKey) ?? [];
  const find = (part: string): number => {
    const named = keys.indexOf(nameKey(part));
    // "3" is the third column, even under a header that numbers the positions; "1971" can only be a name.
    return /^\s*\d+\s*$/.test(part) && (named < 0 || Number(part) <= keys.length) ? Number(part) - 1 : named;
  };
  let positions: number[] = [];
  for (const part of keys.includes(nameKey(list)) ? [list] : list.split(",")) {
    const ends =
      find(part) >= 0
        ? [find(part), find(part)]
        : part.split("-").map((end, at) => (at === 1 && end === "" ? width - 1 : find(end)));
    if (ends.length !== 2 || ends.some((end) => end < 0 || end >= width) || positions.length > MAX_ITEMS) return null;
    positions = positions.concat(
      ends[0] <= ends[1] ? range(ends[0], ends[1] + 1) : range(ends[1], ends[0] + 1).reverse(),
    );
  }
  return positions;
}

export interface StatedColumns {
  flag: string;
  text: string;
  /** In "Winning Numbers:1-5", the two sides of the colon. */
  fields?: string;
  within?: string;
}

export function statedColumns({ column, columns }: ReadOptions): StatedColumns | undefined {
  const [flag, text] = column === undefined ? ["--columns", columns] : ["--column", column];
  if (text === undefined) return undefined;
  if ((column === undefined ? text.split(",") : [text]).some((part) => /^\s*(?:0+\s*-.*)?$/.test(part))) {
    throw new InputError(
      `${flag} takes names, or positions counted from 1 such as ${column === undefined ? "3-9" : "3"}.`,
    );
  }
  const [, fields, within] = /^(.+):([\d,-]+)$/.exec(text) ?? [];
  return { flag, text, fields, within };
}

export function checkChosen({ flag, text }: StatedColumns, positions: number[]): void {
  if (!isDistinct(positions)) throw new InputError(`${flag} ${text} names a column twice.`);
  if (flag === "--column" && positions.length > 1) {
    throw new InputError(`--column takes one column. For a shuffle in each row, give --columns ${text}.`);
  }
}

/** The column and the value of --where, unless it says "odd" or "even". */
function whereParts({ where }: ReadOptions): [column: string, value: string] | undefined {
  if (where === undefined || where === "odd" || where === "even") return undefined;
  const at = where.indexOf("=");
  if (at < 1) throw new InputError('--where takes COLUMN=VALUE, such as "game=Lotto", or else odd or even.');
  return [where.slice(0, at), where.slice(at + 1).trim()];
}

/** What --group-by and --where say of cells with these names; null if they name others. */
export function statedFilters(
  options: ReadOptions,
  names: Names,
  width: number,
): Pick<Reading, "groupBy" | "where"> | null {
  const [column, value = ""] = whereParts(options) ?? [];
  const [groupBy, chosen] = [options.groupBy, column].map((list) =>
    list === undefined ? undefined : positionsOf(list, names, width),
  );
  if (groupBy === null || chosen === null) return null;
  return { groupBy, where: chosen ? { position: chosen[0], value } : (options.where as "odd" | "even" | undefined) };
}

/** The lists of names in the options, which the header must hold. */
export function statedNames(options: ReadOptions): string[] {
  const columns = statedColumns(options);
  const lists = [columns?.fields ?? columns?.text, options.groupBy, whereParts(options)?.[0]];
  return lists.filter((list): list is string => list !== undefined && !/^[\d\s,-]+$/.test(list));
}
