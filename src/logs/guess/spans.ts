// The sets of columns that could hold the items. A column that is proved to belong with its neighbour is never
// parted from it, however it is distributed: that would read a bias away.
import { isUnbrokenRun, range } from "../counting.js";
import type { Kind, Token } from "../items/token.js";
import { isHeading, isTitle, mainSeries, namesAnExtra, seriesOf } from "../words.js";
import type { Candidate } from "./candidate.js";
import { areTied, breaksOrder, distance, neverClash } from "./evidence.js";
import type { Table } from "./table.js";

/** In standard deviations: columns this far apart may be different things, */
const APART = 2.5;
/** and this far apart they need some proof that they are not. */
const FAR_APART = 4;
/** The sorted columns that are looked at beside a boundary. */
const SORTED_REACH = 5;
/** In a table with many boundaries, a span crosses at most this many, unless it crosses all. */
const MOST_CROSSED = 4;

export interface Span {
  positions: number[];
  /** Founded if its headings, its brackets or its values show that the columns belong together. */
  standing: Candidate["standing"];
  /** Columns in it that never change, and were taken for items that never move. */
  frozen?: number[];
}

const ITEM_KINDS: Kind[] = ["number", "card", "name"];

function spansOfRun(table: Table, run: number[]): Span[] {
  const nameAt = (at: number): string | undefined => table.names?.[run[at]];
  const columns = (from: number, to: number) =>
    run.slice(Math.max(0, from), to).map((position) => table.column(position));
  const isInner = (at: number): boolean => table.isInner(run[at]);
  const tied = range(0, run.length + 1).map((at) => isInner(at) || areTied(table, run, at));
  const apart = range(0, run.length).map((at) =>
    at === 0 || tied[at] ? 0 : distance(table.column(run[at - 1]), table.column(run[at])),
  );
  const inSeries = (at: number): boolean =>
    table.isList || (seriesOf(nameAt(at)) !== "" && seriesOf(nameAt(at)) === seriesOf(nameAt(at - 1)));
  const isBoundary = (at: number): boolean => {
    if (isInner(at)) return false;
    if (
      table.names &&
      !inSeries(at) &&
      [at - 1, at].some((side) => seriesOf(nameAt(side)) || namesAnExtra(nameAt(side)))
    )
      return true;
    if (
      !tied[at] &&
      (tied[at - 1] || tied[at + 1] || (!inSeries(at) && (apart[at] > APART || run[at] > run[at - 1] + 1)))
    )
      return true;
    // A column of something else may lie above or below all the items, and so seem sorted with them.
    const reach = (step: number): number =>
      range(1, SORTED_REACH).find((far) => !(apart[at + step * far] < FAR_APART)) ?? SORTED_REACH;
    const [before, after] = [columns(at - reach(-1), at), columns(at, at + reach(1)).reverse()];
    return breaksOrder(before, after[after.length - 1]) || breaksOrder(after, before[before.length - 1]);
  };
  const edges = [0, ...range(1, run.length).filter(isBoundary), run.length];
  return edges.flatMap((start, first) =>
    edges.slice(first + 1).flatMap((end, crossed): Span[] => {
      if (end - start < 2 || (crossed > MOST_CROSSED && end - start < run.length - 1)) return [];
      const loose = range(start + 1, end).filter((at) => !tied[at] && !inSeries(at));
      const isProved = loose.length > 0 && neverClash(columns(start, Math.min(end, start + 20)));
      const isLikely = isProved || loose.every((at) => apart[at] < FAR_APART);
      const isFounded =
        !table.names || loose.every((at) => inSeries(at + 1)) || table.column(run[start]).kind === "card" || isProved;
      return [
        { positions: run.slice(start, end), standing: isLikely ? (isFounded ? "founded" : "possible") : "unlikely" },
      ];
    }),
  );
}

/** Lower case, capitals, capitalised or with digits: a label seldom looks just like the names beside it. */
export const styleOf = ({ text }: Token): string =>
  `${/^\p{Lu}/u.test(text)} ${/\p{Ll}/u.test(text) || text.length < 2} ${/\d/.test(text)}`;

/** The span as it is, or with the columns in and beside it that never change but look like its items; or both. */
function withFrozen(table: Table, span: Span): Span[] {
  const { positions } = span;
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const tokenAt = (position: number): Token => table.column(position).tokens[0];
  const mayBeItem = (position: number): boolean =>
    position >= 0 &&
    position < table.width &&
    table.column(position).isConstant &&
    table.column(position).kind === table.column(first).kind;
  const inside = range(first, last).filter(mayBeItem);
  if (inside.length === 0 && !mayBeItem(first - 1) && !mayBeItem(last + 1)) return [span];

  const items = new Map(
    positions.flatMap((position) => table.column(position).tokens).map((token) => [token.key, token]),
  );
  const styles = new Set([...items.values()].map(styleOf));
  const values = [...items.values()].map(({ value }) => value);
  const series = mainSeries(positions.map((position) => table.names?.[position]));
  const isDeclared = table.isList || series !== undefined;
  const fits = (position: number): boolean => {
    if (!mayBeItem(position)) return false;
    if (isDeclared) return table.isList || seriesOf(table.names?.[position]) === series;
    const token = tokenAt(position);
    return (
      !items.has(token.key) &&
      !namesAnExtra(table.names?.[position]) &&
      (token.kind !== "name" || styles.has(styleOf(token)))
    );
  };
  const chain = (from: number, step: number): number[] => {
    const found: number[] = [];
    for (let at = from; fits(at); at += step) found.push(at);
    return found;
  };
  const [left, right] = [chain(first - 1, -1), chain(last + 1, 1)];
  // A label may stand beyond the items that never move.
  const choices = [0, 1, 2].flatMap((trimLeft) =>
    [0, 1, 2].map((trimRight) => [
      ...left.slice(0, Math.max(0, left.length - trimLeft)),
      ...inside.filter(fits),
      ...right.slice(0, Math.max(0, right.length - trimRight)),
    ]),
  );
  const areNumbers = !isDeclared && tokenAt(first).kind === "number";
  const isWhole = items.size <= positions.length + 1;
  const completing = choices.find((some) =>
    isUnbrokenRun([...values, ...some.map((position) => tokenAt(position).value)]),
  );
  const frozen = areNumbers ? (completing ?? (isWhole ? choices[0] : [])) : choices[0];
  if (frozen.length === 0 || !isUnbrokenRun([...positions, ...frozen])) return [span];
  const readsAsLabel = frozen.some((position) => isTitle(tokenAt(position).text) || isHeading(tokenAt(position).key));
  const isDoubtful =
    !isDeclared && (table.names !== null || (!isWhole && tokenAt(first).kind !== "card") || readsAsLabel);
  const whole = { ...span, positions: [...positions, ...frozen].sort((a, b) => a - b), frozen };
  return isDoubtful ? [span, whole] : [whole];
}

/** Columns side by side that never change: a deck that is never shuffled, if the lines hold nothing else to speak of. */
function constantSpans(table: Table, isProse: boolean): Span[] {
  const all = range(0, table.width);
  const isItem = (at: number): boolean => table.column(at).isConstant && ITEM_KINDS.includes(table.column(at).kind);
  const sortAt = (at: number): string => {
    const { kind, tokens } = table.column(at);
    return isItem(at) ? `${table.isList || kind} ${isProse && kind === "name" && styleOf(tokens[0])}` : "";
  };
  const sorts = all.map((at) => (table.isInner(at) ? null : sortAt(at)));
  const starts = all.filter(
    (at) => sorts[at] !== null && sorts[at] !== (sorts[at - 1] ?? (at > 0 ? sortAt(at - 1) : null)),
  );
  const nothingVaries = all.every(
    (at) => table.column(at).isConstant || table.column(at).isCounter || !ITEM_KINDS.includes(table.column(at).kind),
  );
  return starts.flatMap((start, index): Span[] => {
    const positions = range(start, starts[index + 1] ?? table.width);
    const isSentence =
      table.column(start).kind === "name" &&
      (isItem(start + positions.length) || (start > 0 && table.column(start - 1).kind === "name" && isItem(start - 1)));
    const isNamed = !table.names || mainSeries(positions.map((at) => table.names?.[at])) !== undefined;
    return positions.length > 1 && isItem(start)
      ? [{ positions, standing: nothingVaries && isNamed && !isSentence ? "founded" : "unlikely" }]
      : [];
  });
}

/** `isProse` says that the cells are words between spaces, and so could be a sentence. */
export function spansOf(table: Table, isProse: boolean): Span[] {
  const varying = range(0, table.width).filter((position) => !table.column(position).isConstant);
  const runs = ITEM_KINDS.map((kind) => varying.filter((position) => table.column(position).kind === kind));
  return [
    ...runs.flatMap((run) => spansOfRun(table, run)).flatMap((span) => withFrozen(table, span)),
    ...constantSpans(table, isProse),
  ];
}
