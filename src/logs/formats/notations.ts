// Ways of writing items that a delimiter alone would misread. Each is used only if the first lines bear it out.
import { countEach, isDistinct, share } from "../counting.js";
import { readToken } from "../items/token.js";

export interface Notation {
  /** Follows the description of the format. */
  description: string;
  rewrite(cells: string[]): string[];
}

const DECIMAL: RegExp = /^\s*[+-]?\d+,\d+\s*$/;
const THOUSANDS: RegExp = /^\s*[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?\s*$/;
const PAIR_MARKS: RegExp[] = [/\s(?:vs?\.?|versus)\s/i, /\s&\s/];
const SECOND_MARK: RegExp = /(\p{L}{1,20}[ _]?)?2(\. |\)|=|: )/gu;
const MOST_LINES = 0.8;

/** "1,5" and "1,000" as numbers. They could be hands of two, but then their parts would change partners. */
export function commaNumbers(rows: string[][]): Notation | undefined {
  const isNumber = (cell: string): boolean => DECIMAL.test(cell) || THOUSANDS.test(cell);
  const found: string[][] = rows.map((cells: string[]): string[] =>
    cells.filter(isNumber).map((cell: string): string => cell.trim()),
  );
  if (share(found, (cells: string[]): boolean => cells.length > 1) < 0.5) return undefined;
  const partsOf = (cell: string): string[] => cell.split(",");
  const different: string[] = [...new Set(found.flat())];
  const sets: Set<string> = new Set(different.map((cell: string): string => partsOf(cell).sort().join()));
  const keepPartners: boolean = different.length <= new Set(different.flatMap(partsOf)).size;
  const wouldRepeat: boolean = share(found, (cells: string[]): boolean => !isDistinct(cells.flatMap(partsOf))) > 0.9;
  const recur: boolean = different.length <= found.flat().length / 3;
  if (!recur || sets.size < 0.75 * different.length || !(keepPartners || wouldRepeat)) return undefined;
  const areThousands: boolean = different.every((cell: string): boolean => THOUSANDS.test(cell));
  const [form, point]: [RegExp, string] = areThousands ? [THOUSANDS, ""] : [DECIMAL, "."];
  return {
    description: areThousands ? "with commas between thousands" : "with decimal commas",
    rewrite: (cells: string[]): string[] =>
      cells.map((cell: string): string => (form.test(cell) ? cell.replaceAll(",", point) : cell)),
  };
}

/** "Ana vs Bo" as two items, unless the pairs never change: then it is they that are shuffled. */
export function pairings(rows: string[][]): Notation | undefined {
  const mark: RegExp | undefined = PAIR_MARKS.find((candidate: RegExp): boolean => {
    const pairs: string[][][] = rows.map((cells: string[]): string[][] =>
      cells
        .map((cell: string): string[] => cell.split(candidate).map((side: string): string => side.trim()))
        .filter((sides: string[]): boolean => sides.length === 2),
    );
    // Only the words next to the mark count, as a label may stand before the pair.
    const meetings: string[][] = pairs
      .flat()
      .map(([left, right]: string[]): string[] => [left.slice(left.lastIndexOf(" ") + 1), right]);
    const seconds: Set<string> = new Set(meetings.map(([, right]: string[]): string => right));
    return (
      share(pairs, (row: string[][]): boolean => row.length > 0 && isDistinct(row.flat())) >= MOST_LINES &&
      new Set(meetings.map(String)).size > 1.5 * seconds.size
    );
  });
  return (
    mark && {
      description: "with each pair as two items",
      rewrite: (cells: string[]): string[] => cells.flatMap((cell: string): string[] => cell.split(mark)),
    }
  );
}

/** The text before the first mark, if any, and the items. Null unless the marks count up from 0 or 1. */
function splitAtMarks(line: string, mark: RegExp): string[] | null {
  const [before, ...parts]: string[] = line.split(mark);
  const numbers: number[] = parts.filter((_: string, at: number): boolean => at % 2 === 0).map(Number);
  const countUp: boolean = numbers.every((value: number, at: number): boolean => value === numbers[0] + at);
  if (numbers.length < 2 || numbers[0] > 1 || !countUp) return null;
  const items: string[] = parts
    .filter((_: string, at: number): boolean => at % 2 === 1)
    .map((item: string): string => item.trim().replace(/[,;|]$/, ""));
  return before.trim() === "" ? items : [before, ...items];
}

/** "1. Bo, 2. Ana" and "seat1=Bo seat2=Ana". It rewrites whole lines, each given as one cell. */
export function numberedPlaces(lines: string[]): Notation | undefined {
  const styles: string[] = lines.flatMap((line: string): string[] =>
    [...line.slice(0, 300).matchAll(SECOND_MARK)].flatMap(([, word = "", sign]: RegExpExecArray): string[] =>
      [...new Set([word, ""])].map((start: string): string => `${start}(\\d{1,6})${sign.replace(/[.)]/, "\\$&")}`),
    ),
  );
  const isItem = (cell: string): boolean => !["blank", "other"].includes(readToken(cell).kind) && !/[,;]/.test(cell);
  const mark: RegExp | undefined = [...countEach(styles)]
    .filter(([, count]: [string, number]): boolean => count >= MOST_LINES * lines.length)
    .map(([style]: [string, number]): RegExp => new RegExp(`(?<![^\\s,;|])${style}`))
    .find(
      (candidate: RegExp): boolean =>
        share(lines, (line: string): boolean => isItem(splitAtMarks(line, candidate)?.at(-2) ?? "")) >= MOST_LINES,
    );
  return (
    mark && {
      description: "with a numbered place before each item",
      rewrite: (cells: string[]): string[] => splitAtMarks(cells[0], mark) ?? cells,
    }
  );
}
