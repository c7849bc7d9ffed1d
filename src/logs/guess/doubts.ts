// What the rows of the best reading may be hiding. None of these changes a reading unasked, except a header.
import { logFactorial } from "../../stats/log-gamma.js";
import { commonest, countEach, highest, isDistinct, isUnbrokenRun, range, share, sum } from "../counting.js";
import { type Entry, textOf } from "../formats/entry.js";
import { inNaturalOrder, spellingOf } from "../items/spelling.js";
import { readToken } from "../items/token.js";
import type { ReadOptions } from "../options.js";
import type { Remedy } from "../read-error.js";
import { asList, columnName, matches, type Plan, patternOf } from "../reading.js";
import { originalCells } from "../rows/original-cells.js";
import type { Row } from "../rows/row.js";
import { namesACount } from "../words.js";
import type { Candidate } from "./candidate.js";
import { countUp } from "./header.js";

/** Odds of 10,000 to 1. */
const PROOF = Math.log(10_000);
/** A column with more values than this does not name a game. */
const MOST_GAMES = 30;

const keysOf = (cells: string[]): string => cells.map((cell) => readToken(cell).key).join("\n");

function logOfOrders({ rows }: Candidate): number {
  const size = new Set(rows.slice(0, 100).flatMap(({ cells }) => cells.map((cell) => readToken(cell).key))).size;
  return logFactorial(size) - logFactorial(Math.max(0, size - rows[0].cells.length));
}

/** The line of a first row that numbers the places or shows the unshuffled deck, where chance would not give that. */
export function lineOfOpening(best: Candidate, { original }: ReadOptions): number | undefined {
  const { rows, view, plan } = best;
  if (rows.length < 2 || plan.reading.layout !== "lines" || best.model === "constant") return undefined;
  const [first] = rows;
  const tokens = first.cells.map(readToken);
  const unshuffled =
    original === undefined
      ? inNaturalOrder(tokens, spellingOf([first.cells])).map(({ text }) => text)
      : originalCells(original);
  const isNumbering = tokens.length > 2 && tokens.every(({ kind }) => kind === "number") && countUp(tokens);
  if (!isNumbering && (best.model !== "deck" || keysOf(unshuffled) !== keysOf(first.cells))) return undefined;
  const line = view.lead[0].find((entry) => entry.line === first.line);
  if (isNumbering && line && view.cellsOf(line).length === plan.kinds.length - 1 && plan.reading.positions[0] > 0)
    return first.line;
  const same = rows.filter(({ cells }) => keysOf(cells) === keysOf(first.cells));
  const openings = same.filter((row) => row.line === first.line).length;
  const opensEveryRun =
    openings === rows.filter((row) => row.line === first.line).length &&
    same.length - openings < 0.75 * (rows.length - openings);
  return opensEveryRun && (openings > 1 || same.length === 1) && openings * logOfOrders(best) > PROOF
    ? first.line
    : undefined;
}

/** The order that lines such as "Original: 1 2 3", or a list that never changes, record beside each shuffle. */
export function loggedOriginal(best: Candidate, all: Candidate[]): string[] | undefined {
  const { view, plan } = best;
  const before = view.source.runs[0]
    .slice(0, 100)
    .filter((entry) => plan.reading.ignore.some((pattern) => matches(patternOf(entry), pattern)));
  const orders = before.map((entry) => view.cellsOf(entry).slice(-plan.reading.positions.length));
  if (plan.reading.layout === "lines" && new Set(orders.map(String)).size === 1) return orders[0];
  const sorted = ({ rows }: Candidate): string => String(keysOf(rows[0].cells).split("\n").sort());
  return best.model === "deck"
    ? all.find(
        (other) =>
          other.model === "constant" &&
          other.validShare === 1 &&
          other.rows.length >= best.rows.length &&
          sorted(other) === sorted(best),
      )?.rows[0].cells
    : undefined;
}

/** Every second row is one order, while those between vary. */
function everySecond({ view, plan, rows: sample, model }: Candidate): Remedy[] {
  const rows = (plan.reading.layout === "lines" ? sample.slice(0, view.spread[0].length) : sample).slice(0, 200);
  if (model !== "deck" || rows.length < 4) return [];
  return [0, 1].flatMap((turn): Remedy[] => {
    const [own, others] = [turn, 1 - turn].map((parity) =>
      rows.filter((_, at) => at % 2 === parity).map(({ cells }) => keysOf(cells)),
    );
    const isProved = (own.length - 1) * logFactorial(rows[0].cells.length) > PROOF;
    if (
      !isProved ||
      new Set(own).size > 1 ||
      new Set(others).size === 1 ||
      share(others, (row) => row !== own[0]) < 1 / 4
    )
      return [];
    const original = asList(rows[turn].cells.map((cell) => readToken(cell).text));
    return [
      {
        options: { where: turn === 0 ? "even" : "odd", original },
        purpose: "if the rows between show the unshuffled deck",
      },
    ];
  });
}

/** Words between spaces that always follow one another may be one name. */
function joinedNames({ plan, rows, model }: Candidate): Remedy[] {
  const { split, layout } = plan.reading;
  const lines = rows
    .map(({ cells }) => cells.map((cell) => readToken(cell).text))
    .filter(({ length }) => length === rows[0].cells.length);
  const isWords =
    ["spaces", "words", "tail"].includes(split) &&
    layout === "lines" &&
    lines[0].some((word) => readToken(word).kind === "name");
  if (model !== "deck" || !isWords || (lines.length - 1) * Math.log(lines[0].length) < PROOF) return [];
  const pairsOf = (words: string[]): string[] => words.slice(1).map((word, at) => `${words[at]} ${word}`);
  const counts = countEach(lines.flatMap((words) => [...new Set(pairsOf(words))]));
  const isJoined = pairsOf(lines[0]).map((pair) => counts.get(pair) === lines.length && isDistinct(pair.split(" ")));
  const names = lines[0]
    .map((word, at) => (isJoined[at - 1] ? " " : "\n") + word)
    .join("")
    .trim()
    .split("\n");
  if (names.length === lines[0].length || names.length < 2) return [];
  const original = asList(inNaturalOrder(names.map(readToken), spellingOf([names])).map(({ text }) => text));
  return [{ options: { original }, purpose: "if words that always go together are one name" }];
}

interface Game {
  where: string;
  rows: Row[];
}

/** For each of the line's other cells that has few values, those values from the commonest down. */
function gamesIn(rows: Row[], { names }: Plan, taken: number[]): Game[][] {
  const columns = range(0, Math.min(MOST_GAMES, rows[0].record?.length ?? 0)).filter((at) => !taken.includes(at));
  return columns.flatMap((at) => {
    const own = ({ record }: Row): string => record?.[at]?.trim() ?? "";
    const values = [...countEach(rows.map(own).filter(Boolean))].sort((a, b) => b[1] - a[1]);
    if (values.length < 2 || values.length > Math.min(MOST_GAMES, rows.length / 5)) return [];
    return [
      values.map(([value]) => ({
        where: `${columnName(names, at)}=${value}`,
        rows: rows.filter((row) => own(row) === value),
      })),
    ];
  });
}

/** The values of a column that tells how long a row is, or how high its numbers go: the log holds several games. */
export function oneGame({ model, rows, plan }: Candidate): Remedy[] {
  if (model === "deck" || rows.length < 2) return [];
  const topOf = (some: Row[]): number =>
    Math.max(
      1,
      ...some
        .slice(0, 1_000)
        .map(({ cells }) => Math.max(...cells.slice(0, 100).map((cell) => readToken(cell).value || 0))),
    );
  const widthOf = (some: Row[]): [width: number, count: number] => commonest(some.map(({ cells }) => cells.length));
  const top = topOf(rows);
  // Chance gives each value about 1; 3 is for the choice among the columns.
  const evidence = (games: Game[]): number =>
    sum(
      games.map(
        (game) =>
          game.rows.length * widthOf(game.rows)[0] * Math.log(top / topOf(game.rows)) + widthOf(game.rows)[1] - 3,
      ),
    ) - widthOf(rows)[1];
  const { fields, positions, format } = plan.reading;
  const games = highest(gamesIn(rows, plan, fields.length > 0 && format !== "text" ? fields : positions), evidence);
  return games && evidence(games) > PROOF
    ? games.slice(0, MOST_GAMES / 3).map(({ where }) => ({ options: { where }, purpose: "" }))
    : [];
}

/** A log that starts with one kind of record may go on with others. */
export function firstKind({ view, plan }: Candidate): Remedy[] {
  const [first] = view.lead[0];
  const kinds = plan.reading.format === "text" ? [] : range(0, Math.min(MOST_GAMES, first.cells.length));
  return kinds
    .filter(
      (at) =>
        readToken(first.cells[at]).kind === "name" && view.lead[0].every(({ cells }) => cells[at] === first.cells[at]),
    )
    .map((at) => ({ options: { where: `${columnName(plan.names, at)}=${first.cells[at].trim()}` }, purpose: "" }));
}

/** Other readings of the same cells, which only the verdicts can tell from the best. */
export function doubtsAbout(best: Candidate, options: ReadOptions): Remedy[] {
  if (options.layout !== undefined || options.where !== undefined) return [];
  const isStated = options.original !== undefined;
  return [
    ...everySecond(best),
    ...(isStated ? [] : joinedNames(best)),
    ...(isStated || options.size || options.eras ? [] : oneGame(best).slice(0, 3)),
  ];
}

/** Whether the lines list each order once, beside how often it came up. As shuffles they would look perfectly even. */
export function isTally(entries: Entry[]): boolean {
  const lines = entries.slice(0, 1_000).map((entry) =>
    textOf(entry)
      .split(/[\s,;:=[\]()]+/)
      .filter(Boolean),
  );
  const isNamed = namesACount(String(lines[0]));
  const body = lines.slice(Number(isNamed));
  return (
    body.length > 1 &&
    [0, -1].some((end) => {
      const counts = body.map((words) => words.at(end) ?? "");
      const orders = body
        .map((words) => words.toSpliced(end, 1))
        .map((words) => (words.length === 1 ? [...words[0]] : words));
      // Among as many shuffles as there are orders of three items, 2.5 pairs are equal.
      const repeats = (body.length * (body.length - 1)) / 2 / Math.exp(logFactorial(orders[0].length));
      const areCounts = counts.every((count) => /^\d{1,9}$/.test(count)) && !isUnbrokenRun(counts.map(Number));
      return (
        areCounts &&
        repeats > (isNamed ? 0.24 : 2.4) &&
        isDistinct(orders.map(String)) &&
        new Set(orders.map((order) => String(order.toSorted()))).size === 1
      );
    })
  );
}
