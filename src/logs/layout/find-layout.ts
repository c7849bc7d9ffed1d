import type { LogOptions } from "../../audit/model/options.js";
import { highest, range } from "../counting.js";
import type { Entry } from "../formats/entry.js";
import { isNumberOrCard, keyOf, type Token } from "../items/token.js";
import { alternatives, asArgument } from "../phrases.js";
import { chosenLayout } from "./chosen-layout.js";
import { columnLayout, noLayout } from "./column-layout.js";
import { inNamedOrder } from "./column-names.js";
import type { Layout } from "./layout.js";
import { type Candidate, candidateOf, type Grid, gridsOf, itemsOf, Search, scoreOf } from "./search.js";
import { AT_SPACES } from "./splitters.js";
import { transposedLayout } from "./transposed.js";
import { joined, listField, ownCells, splitCell } from "./view.js";

const MOST_LISTS = 40;

function firstRow({ table, positions }: Candidate): Token[] {
  return positions.map((position) => table.rows[0][position]);
}

function candidatesIn(entries: Entry[], fieldNames: readonly string[] | null): Candidate[] {
  const lists = range(1, fieldNames?.length ?? 0)
    .filter((field) => entries.some((entry) => entry.lists?.[field]))
    .slice(0, MOST_LISTS)
    .map((field) => listField(fieldNames as string[], field));
  const search = new Search();
  const found = [...lists, ownCells(fieldNames)].flatMap((view) => search.within(view, entries));

  const hands = found.filter(
    ({ shape, view, positions, table }) =>
      shape === "draws" && view.source !== "" && positions[positions.length - 1] === table.width - 1,
  );
  if (hands.length < 2) return found;
  const deal = joined(hands.map(({ view, positions }) => [view, positions]));
  const whole: Candidate[] = gridsOf(deal, hands[0].body, hands[0].header)
    .map((grid) => candidateOf(grid))
    .filter((candidate): candidate is Candidate => candidate?.shape === "whole");
  return [...found, ...whole];
}

/** Rows that never change are a shuffle only where nothing else is: any table may have a constant remark. */
function isConstantShuffle(candidate: Candidate, entries: Entry[], fieldNames: readonly string[] | null): boolean {
  const items = firstRow(candidate);
  if (candidate.view.isList && !candidate.view.needsWhole) return true;
  if (items.length >= 3 && items.every(isNumberOrCard) && !candidate.view.needsWhole) return true;
  const [own] = gridsOf(ownCells(fieldNames), entries);
  const isQuiet = ({ table }: Grid): boolean =>
    range(0, Math.min(table.width, 100)).every(
      (at) => table.isConstant(at) || table.isCounter(at) || table.column(at).kind === "other",
    );
  return (
    isQuiet(candidate) &&
    (own === undefined || own.table.width === 1 || isQuiet(own)) &&
    (candidate.rows > 1 || !candidate.view.needsWhole || entries.length === 1)
  );
}

/** Whether two lists name the same items in two ways, as the ids and the names of a list of objects do. */
function areParallel(one: Candidate, other: Candidate): boolean {
  const [keys, otherKeys] = [one, other].map((list) => itemsOf(list).map(keyOf));
  const pairs = new Set(keys.map((key, at) => `${key}\n${otherKeys[at]}`));
  return (
    keys.length === otherKeys.length &&
    keys.length >= 5 * pairs.size &&
    [keys, otherKeys].every((some) => new Set(some).size === pairs.size)
  );
}

function rivalsOf(best: Candidate, others: Candidate[]): Candidate[] {
  if (best.shape === "constant") return [];
  return others.filter(
    (other) =>
      other.shape === best.shape &&
      other.view.selector !== best.view.selector &&
      scoreOf(other) > 0.9 * scoreOf(best) &&
      !areParallel(best, other),
  );
}

function layoutOf(best: Candidate, all: Candidate[]): Layout {
  const others = all.filter((other) => other !== best && other.view.selector !== undefined);
  const rivals = best.view.selector === undefined ? [] : rivalsOf(best, others);
  const flags = [best, ...rivals].map(({ view }) => `--columns ${asArgument(view.selector ?? "")}`);
  const doubt =
    rivals.length > 0
      ? `Each row holds more than one list that could be the shuffle. Choose with ${alternatives(flags)}.`
      : best.doubt;
  const keysOf = (candidate: Candidate): string => firstRow(candidate).map(keyOf).sort().join("\n");
  const before =
    best.shape === "whole"
      ? others.find((other) => other.shape === "constant" && other.rows > 1 && keysOf(other) === keysOf(best))
      : undefined;
  return {
    ...best,
    positions: inNamedOrder(best.table.names, best.positions),
    shape: "rows",
    isChosen: false,
    score: scoreOf(best),
    doubt,
    cautions: best.caution ? [best.caution] : [],
    original: before && firstRow(before).map(({ text }) => text),
  };
}

/** ["3 1 2", "2 3 1"] is a list of rows, not one row. */
function listOfRows(entries: Entry[]): Layout | undefined {
  const listsOf = ({ lists }: Entry): string[][] => (lists ?? []).filter((list?) => list !== undefined);
  if (entries.length !== 1 || listsOf(entries[0]).length !== 1) return undefined;
  const expand = (entry: Entry): Entry[] =>
    listsOf(entry)
      .flat()
      .map((cell, at) => ({ line: at + 1, place: `record ${at + 1}`, cells: [cell] }));
  const found = candidatesIn(expand(entries[0]).slice(0, 1_000), null).filter(
    ({ shape, rows, body }) => shape !== "constant" && rows > 0.8 * body.length,
  );
  const best = highest(found, scoreOf);
  return best && { ...layoutOf(best, found), expand };
}

/** Works out from a log's first entries where its items are. Throws if they cannot be found. */
export function findLayout(entries: Entry[], fieldNames: readonly string[] | null, options: LogOptions): Layout {
  if (entries.length === 0) throw noLayout(entries, fieldNames);
  if (options.column !== undefined || options.columns !== undefined) return chosenLayout(entries, fieldNames, options);
  const found = candidatesIn(entries, fieldNames);
  const usable = found.filter(
    (candidate) => candidate.shape !== "constant" || isConstantShuffle(candidate, entries, fieldNames),
  );
  const best = highest(usable, scoreOf);
  if (best?.shape === "draws") {
    const transposed = transposedLayout(best);
    if (transposed) return transposed;
  }
  if (best && best.shape !== "constant") return layoutOf(best, found);
  const isSingle = best !== undefined && best.rows > best.body.length / 2;
  const layout =
    listOfRows(entries) ??
    (isSingle ? undefined : columnLayout(entries, fieldNames)) ??
    (best && layoutOf(best, found));
  if (layout) return layout;
  const [own] = gridsOf(ownCells(fieldNames), entries);
  const [words] = own?.table.width === 1 ? gridsOf(splitCell(own.view, 0, "", AT_SPACES), entries) : [own];
  const transposed = words && transposedLayout(words);
  if (!transposed) throw noLayout(entries, fieldNames);
  return transposed;
}
