// Ways of writing items that a delimiter alone would misread. Each is used only if the first lines bear it out.
import { countEach, isDistinct, share } from "../counting.js";
import { readToken } from "../items/token.js";

export interface Notation {
  /** Follows the description of the format. */
  description: string;
  rewrite(cells: string[]): string[];
}

const DECIMAL = /^\s*[+-]?\d+,\d+\s*$/;
const THOUSANDS = /^\s*[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?\s*$/;
const PAIR_MARKS: RegExp[] = [/\s(?:vs?\.?|versus)\s/i, /\s&\s/];
const SECOND_MARK = /(\p{L}{1,20}[ _]?)?2(\. |\)|=|: )/gu;
const MOST_LINES = 0.8;

/** "1,5" and "1,000" as numbers. They could be hands of two, but then their parts would change partners. */
export function commaNumbers(rows: string[][]): Notation | undefined {
  const isNumber = (cell: string): boolean => DECIMAL.test(cell) || THOUSANDS.test(cell);
  const found = rows.map((cells) => cells.filter(isNumber).map((cell) => cell.trim()));
  if (share(found, (cells) => cells.length > 1) < 0.5) return undefined;
  const partsOf = (cell: string): string[] => cell.split(",");
  const different = [...new Set(found.flat())];
  const sets = new Set(different.map((cell) => partsOf(cell).sort().join()));
  const keepPartners = different.length <= new Set(different.flatMap(partsOf)).size;
  const wouldRepeat = share(found, (cells) => !isDistinct(cells.flatMap(partsOf))) > 0.9;
  const recur = different.length <= found.flat().length / 3;
  if (!recur || sets.size < 0.75 * different.length || !(keepPartners || wouldRepeat)) return undefined;
  const areThousands = different.every((cell) => THOUSANDS.test(cell));
  const [form, point] = areThousands ? [THOUSANDS, ""] : [DECIMAL, "."];
  return {
    description: areThousands ? "with commas between thousands" : "with decimal commas",
    rewrite: (cells) => cells.map((cell) => (form.test(cell) ? cell.replaceAll(",", point) : cell)),
  };
}

/** "Ana vs Bo" as two items, unless the pairs never change: then it is they that are shuffled. */
export function pairings(rows: string[][]): Notation | undefined {
  const mark = PAIR_MARKS.find((candidate) => {
    const pairs = rows.map((cells) =>
      cells.map((cell) => cell.split(candidate).map((side) => side.trim())).filter((sides) => sides.length === 2),
    );
    // Only the words next to the mark count, as a label may stand before the pair.
    const meetings = pairs.flat().map(([left, right]) => [left.slice(left.lastIndexOf(" ") + 1), right]);
    const seconds = new Set(meetings.map(([, right]) => right));
    return (
      share(pairs, (row) => row.length > 0 && isDistinct(row.flat())) >= MOST_LINES &&
      new Set(meetings.map(String)).size > 1.5 * seconds.size
    );
  });
  return (
    mark && {
      description: "with each pair as two items",
      rewrite: (cells) => cells.flatMap((cell) => cell.split(mark)),
    }
  );
}

/** The text before the first mark, if any, and the items. Null unless the marks count up from 0 or 1. */
function splitAtMarks(line: string, mark: RegExp): string[] | null {
  const [before, ...parts] = line.split(mark);
  const numbers = parts.filter((_, at) => at % 2 === 0).map(Number);
  const countUp = numbers.every((value, at) => value === numbers[0] + at);
  if (numbers.length < 2 || numbers[0] > 1 || !countUp) return null;
  const items = parts.filter((_, at) => at % 2 === 1).map((item) => item.trim().replace(/[,;|]$/, ""));
  return before.trim() === "" ? items : [before, ...items];
}

/** "1. Bo, 2. Ana" and "seat1=Bo seat2=Ana". It rewrites whole lines, each given as one cell. */
export function numberedPlaces(lines: string[]): Notation | undefined {
  const styles = lines.flatMap((line) =>
    [...line.slice(0, 300).matchAll(SECOND_MARK)].flatMap(([, word = "", sign]) =>
      [...new Set([word, ""])].map((start) => `${start}(\\d{1,6})${sign.replace(/[.)]/, "\\$&")}`),
    ),
  );
  const isItem = (cell: string): boolean => !["blank", "other"].includes(readToken(cell).kind) && !/[,;]/.test(cell);
  const mark = [...countEach(styles)]
    .filter(([, count]) => count >= MOST_LINES * lines.length)
    .map(([style]) => new RegExp(`(?<![^\\s,;|])${style}`))
    .find((candidate) => share(lines, (line) => isItem(splitAtMarks(line, candidate)?.at(-2) ?? "")) >= MOST_LINES);
  return (
    mark && {
      description: "with a numbered place before each item",
      rewrite: (cells) => splitAtMarks(cells[0], mark) ?? cells,
    }
  );
}
