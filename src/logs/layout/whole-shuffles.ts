import { ascending, commonest, hashOf, isDistinct, isUnbrokenRun, range, share } from "../counting.js";
import { isDateOrTime, isNumberOrCard, type Kind, keyOf, type Token } from "../items/token.js";
import { asRanges, quoted } from "../phrases.js";
import { numberedSeries, readsAsHeader } from "./column-names.js";
import { sortedHandSize } from "./sorted-hands.js";
import { columnLabel, EDGE, type Finding, kindOf, Table, WIDEST_STUDIED } from "./table.js";

const ROWS_COMPARED = 200;
const LABEL =
  /^(?:shuffled?|deck|deal|dealt|hand|order|result|output|draw|cards|round|info|debug|trace|ok|done|true|false|yes|no)$/;

const PROSE = /^(?:the|of|to|is|not|no|for|and|found|hello|usage:?|error:?)$|\p{Ll}[!?]$/iu;

/** The widest run of these columns that holds the same items in most rows, and not always in the same order. */
function widestWindow(table: Table, positions: number[]): [positions: number[], rows: Token[][]] | null {
  const rows = table.rows.slice(0, ROWS_COMPARED);
  const running = rows.map((row) => {
    const sums = new Float64Array(positions.length + 1);
    for (let at = 0; at < positions.length; at++) sums[at + 1] = sums[at] + hashOf(row[positions[at]].key);
    return sums;
  });
  for (let dropped = 0; dropped <= Math.min(2 * EDGE, positions.length - 2); dropped++) {
    for (let start = Math.min(dropped, EDGE); start >= Math.max(0, dropped - EDGE); start--) {
      const end = positions.length - dropped + start;
      const totals = running.map((sums) => sums[end] - sums[start]);
      const [usual, count] = commonest(totals);
      if (count <= rows.length / 2) continue;
      const window = positions.slice(start, end);
      const agreeing = rows.filter((_, row) => totals[row] === usual);
      const varies = (at: number): boolean => agreeing.some((row) => row[at].key !== agreeing[0][at].key);
      if (window.some(varies)) return [window, agreeing];
    }
  }
  return null;
}

function caseOf({ text }: Token): string {
  return text === text.toLowerCase() ? "lower" : text === text.toUpperCase() ? "upper" : "mixed";
}

/**
 * Whether a column that never changes, beside the shuffled ones, is an item that never moves or a label.
 * Dropping the first would hide a bias, and keeping the second would invent one.
 */
function isFrozenItem(table: Table, position: number, items: Token[], moving: number[]): boolean | "unclear" {
  const token = table.rows[0][position];
  const kind = kindOf(items);
  if (token.kind === "blank" || token.kind === "other" || (kind !== "name" && token.kind !== kind)) return false;
  if (table.isList) return true;
  const series = numberedSeries(table.names, [...moving, position]);
  if (series.length >= moving.length) return series.includes(position);
  if (items.some(({ key }) => key === token.key)) return !isDistinct(items.map(keyOf));
  if (kind === "card") return true;
  if (kind === "number") {
    const values = ascending(items.map(({ value }) => value));
    const gap = ascending(values.slice(1).map((value, at) => value - values[at])).at(-1) ?? 1;
    const isNear = token.value >= values[0] - gap && token.value <= values[values.length - 1] + gap;
    return isNear && (table.names ? "unclear" : true);
  }
  const isAlike = items.some((item) => item.kind === token.kind && caseOf(item) === caseOf(token));
  if (LABEL.test(token.key) || !isAlike) return false;
  return table.names ? "unclear" : true;
}

/** The moving columns, with the constant ones in and beside them that are items too. */
function withFrozenItems(table: Table, window: number[]): Omit<Finding, "shape" | "rows"> {
  const isWide = window.length > WIDEST_STUDIED;
  const isInner = (at: number): boolean => isWide && at >= EDGE && at < window.length - EDGE;
  const moving = window.filter((position, at) => isInner(at) || !table.isConstant(position));
  const [first] = table.rows;
  const kind = kindOf(moving.map((position) => first[position]));
  const isMixed = kind === "name" && moving.some((position) => isNumberOrCard(first[position]));
  const positions = window.filter((position) => {
    const { kind: own } = first[position];
    if (position < moving[0] || position > moving[moving.length - 1]) return false;
    return isWide || own === kind || !table.isConstant(position) || (isMixed && isNumberOrCard(first[position]));
  });

  const finding: Omit<Finding, "shape" | "rows"> = { positions };
  for (const step of [-1, 1]) {
    const stretch: number[] = [];
    for (let at = (step < 0 ? moving[0] : moving[moving.length - 1]) + step; window.includes(at); at += step)
      stretch.push(at);
    for (const position of stretch) {
      // Several frozen numbers may stand in any order, so those further out count if they complete a run.
      const others = [...new Set([...positions, ...stretch])].map((at) => first[at]);
      const items = isUnbrokenRun(others.map(({ value }) => value))
        ? others.filter(({ key }) => key !== first[position].key)
        : positions.map((at) => first[at]);
      const verdict = isFrozenItem(table, position, items, moving);
      if (verdict === false) break;
      const without = asRanges(positions);
      positions[step < 0 ? "unshift" : "push"](position);
      const fact = `${columnLabel(table.names, position)} always holds ${quoted(first[position].text)}`;
      if (verdict === "unclear") {
        finding.doubt ??=
          `It is unclear which cells are shuffled: ${fact}. Give --columns ${asRanges(positions)} if that is an ` +
          `item that never moves, or --columns ${without} if it is a label.`;
      } else if (!table.isList && !table.names) {
        finding.caution ??= `As ${fact}, it may be a label and not an item. If so, give --columns ${without}.`;
      }
    }
  }
  return finding;
}

function doubtAboutParts(rows: string[][], positions: number[]): string | undefined {
  const half = positions.length / 2;
  const hashes = (keys: string[]): string => keys.toSorted().join("\n");
  const holdsTwo =
    half >= 3 && rows.length >= 10 && rows.every((keys) => hashes(keys.slice(0, half)) === hashes(keys.slice(half)));
  if (holdsTwo) {
    return (
      "Each row holds two orders of the same items. Choose the shuffled one with " +
      `--columns ${asRanges(positions.slice(0, half))} or --columns ${asRanges(positions.slice(half))}.`
    );
  }
  const hand = sortedHandSize(rows);
  return hand === undefined
    ? undefined
    : `Each row is made of hands of ${hand} that were sorted, so it no longer shows the order of the shuffle. ` +
        `Audit one hand with --columns ${asRanges(positions.slice(0, hand))} --unordered, or log the deck as dealt.`;
}

/** The columns that hold the same items in a different order in each row. */
export function findWholeShuffles(table: Table): Finding | null {
  const all = range(0, table.width);
  const kinds: Kind[] = table.width > WIDEST_STUDIED ? [] : ["number", "card", "name"];
  let best: Finding | null = null;
  let bestRows: Token[][] = [];
  const byKind: number[][] = kinds
    .map((kind): number[] => table.positionsOf(kind))
    .filter((positions) => positions.length < all.length);
  for (const candidates of [all, ...byKind]) {
    const found = widestWindow(table, candidates);
    if (!found) continue;
    const [window, agreeing] = found;
    const finding: Finding = {
      ...withFrozenItems(new Table(agreeing, table.names, table.isList), window),
      shape: "whole",
      rows: (table.rows.length * agreeing.length) / Math.min(ROWS_COMPARED, table.rows.length),
    };
    const items = finding.positions.map((position) => agreeing[0][position]);
    const areItems = kindOf(items) !== "other" || items.every(isDateOrTime);
    if (share(items, ({ kind }) => kind === "blank") > 0 || !areItems) continue;
    if (finding.positions.length > (best?.positions.length ?? 0)) [best, bestRows] = [finding, agreeing];
  }
  if (!best || table.width > WIDEST_STUDIED) return best;
  const { positions } = best;
  const keys = bestRows.map((row) => positions.map((at) => row[at].key));
  return { ...best, doubt: best.doubt ?? doubtAboutParts(keys, positions) };
}

/** The items of rows that are all alike, or of a single row: what is left once the labels at the ends are gone. */
export function findConstantShuffle(table: Table): Finding | null {
  const [first] = table.rows;
  const isSteady = (position: number): boolean =>
    first[position].kind !== "blank" &&
    first[position].kind !== "other" &&
    share(table.rows, (row) => row[position].key === first[position].key) > 0.9;
  const rows = table.rows.length;
  let [start, end] = [0, 0];
  for (let from = 0, to = 0; from < table.width; from = ++to) {
    while (to < table.width && isSteady(to)) to++;
    if (to - from > end - start) [start, end] = [from, to];
  }
  if (table.isList && (rows === 1 || end - start === table.width)) {
    return table.width < 2 ? null : { positions: range(0, table.width), shape: "constant", rows };
  }
  const series = numberedSeries(table.names, range(start, Math.min(end, WIDEST_STUDIED)));
  if (series.length > (end - start) / 2) return { positions: series, shape: "constant", rows };

  const kinds = first.slice(start, end).map(({ kind }) => kind);
  const [kind, count] = commonest<Kind>(["blank", ...kinds].reverse() as Kind[]);
  if (kind === "name" && (table.names || (rows === 1 && readsAsHeader(first.slice(0, EDGE))))) return null;
  const isRank = ({ key }: Token): boolean => /^[atjqk]$/.test(key);
  const isLabel = (token: Token): boolean =>
    kind === "name" || count < 2 ? LABEL.test(token.key) : token.kind !== kind && !isRank(token);
  while (start < end && isLabel(first[start])) start++;
  while (start < end && isLabel(first[end - 1])) end--;
  // A message that a program prints on every run is no shuffle of its words.
  const isSentence = kind === "name" && first.slice(0, EDGE).some(({ text }) => PROSE.test(text));
  return end - start < 2 || isSentence ? null : { positions: range(start, end), shape: "constant", rows };
}
