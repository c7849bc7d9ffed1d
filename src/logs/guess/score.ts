// The one score: the bits saved by describing cells as shuffles or draws, rather than leaving them unexplained.
// Rows are coded as if fair, and no order is cheaper than another unless it is sorted, so a bias earns nothing.
import { logFactorial } from "../../stats/log-gamma.js";
import { ascending, commonest, hashOf, isDistinct, range, sum } from "../counting.js";
import { CARD_NAMES } from "../items/cards.js";
import { readToken, type Token } from "../items/token.js";
import type { ReadOptions } from "../options.js";
import { originalCells } from "../rows/original-cells.js";
import { ORDERS } from "./evidence.js";

/** Spelling out one character. */
const CHARACTER = 4;
/** Leaving a cell unexplained, beyond what its column's own values cost. */
export const UNEXPLAINED = 1.5;
/** An invalid row: one in a million is. */
const INVALID = 20;
/** A cell under a heading that names something else. */
export const MISNAMED = 8;
/** Any layout but one row a line. */
export const UNUSUAL_LAYOUT = 20;
/** With no more rows than this, a column may well stay the same, or count up, by chance. */
export const FEW_ROWS = 8;
/** So many typing errors do not spoil a run of numbers. */
const MOST_STRAYS = 3;
/** A cell that never changes explains next to nothing. */
const CONSTANT = 0.25;
/** Readings that are within this many bits a line of each other are about as good. */
export const MARGIN = 2;

export interface Fit {
  bits: number;
  /** Whole shuffles; one order throughout; draws; draws with replacement; or one shuffle. */
  model: "deck" | "constant" | "draws" | "independent" | "single";
  /** The part of the rows that are valid; of one shuffle, the part of its items that are different. */
  validShare: number;
  /** Draws that are nearly all sorted. */
  isSorted?: boolean;
}

interface Alphabet {
  size: number;
  /** To say what it holds. */
  bits: number;
}

const spelling = ({ text }: Token): number => CHARACTER * (text.length + (/.[.,;]$/.test(text) ? 0 : 1));
const bitsOfOrders = (size: number, width: number = size): number =>
  (logFactorial(size) - logFactorial(Math.max(0, size - width))) / Math.LN2;
const entropy = (part: number): number =>
  part > 0 && part < 1 ? -part * Math.log2(part) - (1 - part) * Math.log2(1 - part) : 0;

function different(tokens: Token[]): Token[] {
  const byKey: Map<string, Token> = new Map();
  for (const token of tokens) byKey.set(token.key, token);
  return [...byKey.values()];
}

/** The run of numbers, or the pack of cards, that holds all but a few of the items. Those few are spelled out. */
function runOf(items: Token[]): Alphabet | undefined {
  const cards = items.filter(({ kind }) => kind === "card");
  const values = ascending(
    items.flatMap(({ kind, value }) => (kind === "number" && Number.isInteger(value) ? [value] : [])),
  );
  const isFarAbove = (): boolean =>
    values[values.length - 1] - values[values.length - 2] > values[values.length - 2] - values[0];
  for (let strays = 0; strays < MOST_STRAYS && values.length > 2 * MOST_STRAYS && isFarAbove(); strays++) values.pop();
  const strays = items.length - Math.max(cards.length, values.length);
  if (strays > Math.min(MOST_STRAYS, items.length / 2 - 1) && strays > 0) return undefined;
  const size =
    cards.length > values.length
      ? Math.max(CARD_NAMES.length, cards.length)
      : values[values.length - 1] - values[0] + 1;
  return { size: size + strays, bits: strays * INVALID };
}

/** The cheaper way to say what the cells are drawn from: a run, or a list. */
function poolOf(tokens: Token[]): Alphabet {
  const items = different(tokens);
  const [run, list] = [runOf(items), { size: items.length, bits: sum(items.map(spelling)) }];
  return run && costIn(run, tokens.length) < costIn(list, tokens.length) ? run : list;
}

const costIn = ({ size, bits }: Alphabet, cells: number): number => bits + cells * Math.log2(size);

/** The characters that all the items begin or end with, such as "np.int64(" and ")". They need not be part of them. */
function wrappingOf(items: Token[]): number {
  const texts = items.slice(0, 100).map(({ text }) => text);
  const shortest = Math.min(...texts.map(({ length }) => length));
  const shared = (at: (index: number) => number): number =>
    range(0, shortest).findIndex((index) => texts.some((text) => text.at(at(index)) !== texts[0].at(at(index))));
  return (
    Math.max(
      0,
      shared((index) => index),
    ) +
    Math.max(
      0,
      shared((index) => -1 - index),
    )
  );
}

function asDeck(rows: Token[][]): Fit | undefined {
  const hashes: Map<Token, number> = new Map();
  const sums = rows.map((row) => {
    let total = 0;
    for (const token of row) total += hashes.get(token) ?? (hashes.set(token, hashOf(token.key)).get(token) as number);
    return total;
  });
  const [usual, count] = commonest(sums);
  const valid = rows.filter((_, at) => sums[at] === usual);
  const items = [...new Map(valid[0].map((token) => [token.text, token])).values()];
  if (count < Math.max(2, rows.length / 2) || items.length < 2 || items.some(({ kind }) => kind === "blank"))
    return undefined;
  const [validShare, penalty] = [count / rows.length, INVALID * (rows.length - count)];
  if (valid.every((row) => row.every(({ key }, at) => key === valid[0][at].key))) {
    return { bits: CONSTANT * count * valid[0].length - penalty, model: "constant", validShare };
  }
  // Copies explain nothing, or two decks side by side would be one; and a bit says that there are some.
  const stays = (token: Token, at: number): boolean =>
    count > FEW_ROWS && valid.every((row) => row[at].key === token.key);
  const frozen = new Set(valid[0].filter(stays).map(({ text }) => text));
  const moving = items.filter(({ text }) => !frozen.has(text));
  const spelled = sum(moving.map(spelling)) - CHARACTER * moving.length * wrappingOf(items);
  // An invalid row undoes a valid one, as half of the draws from a tiny pool may well be alike.
  const bits =
    (2 * count - rows.length) * (spelled - bitsOfOrders(moving.length) - Number(items.length < valid[0].length)) -
    spelled -
    penalty;
  return { bits, model: "deck", validShare };
}

function savedBySorting(rows: Token[][]): number {
  const savings = ORDERS.map((order) => {
    const sorted = rows.filter((row) => row.every((token, at) => at === 0 || order(row[at - 1], token))).length;
    return sorted * bitsOfOrders(rows[0].length) - rows.length * entropy(sorted / rows.length);
  });
  return Math.max(0, ...savings);
}

/** Unless the options say that items may repeat, rows that do must repeat them just as chance would. */
function asDraws(rows: Token[][], mayRepeat: boolean): Fit | undefined {
  const [width] = commonest(rows.map(({ length }) => length));
  const full = rows.filter((row) => row.length === width && row.every(({ kind }) => kind !== "blank"));
  if (full.length === 0) return undefined;
  const fitOf = (valid: Token[][], model: Fit["model"]): Fit => {
    const pool = poolOf(valid.flat());
    const bySorting = model === "draws" ? savedBySorting(valid) : 0;
    // Left unexplained, each column would be coded by its own values, or by the pool's if that is cheaper.
    const columns = range(0, width).map((at) => costIn(poolOf(valid.map((row) => row[at])), valid.length));
    const saved = sum(
      columns.map((own) => Math.min(own, costIn(pool, valid.length * width) / width) + UNEXPLAINED * valid.length),
    );
    const cost =
      model === "draws"
        ? valid.length * bitsOfOrders(pool.size, width) - bySorting
        : valid.length * width * Math.log2(pool.size);
    const isSorted = width > 2 && bySorting > 0.9 * valid.length * bitsOfOrders(width);
    return {
      bits: saved - cost - pool.bits - INVALID * (rows.length - valid.length),
      model,
      validShare: valid.length / rows.length,
      isSorted,
    };
  };
  if (mayRepeat) return fitOf(full, "independent");
  const repeats = full.map((row) => width - new Set(row.map(({ key }) => key)).size);
  const valid = full.filter((_, at) => repeats[at] === 0);
  if (full.length - valid.length > 3) {
    const { size } = poolOf(full.flat());
    const expected = full.length * (width + size * Math.expm1(width * Math.log1p(-1 / size)));
    if (Math.abs(sum(repeats) - expected) < 3 * Math.sqrt(expected) + expected / 10) return fitOf(full, "independent");
  }
  return valid.length > 0 ? fitOf(valid, "draws") : undefined;
}

function asSingle(row: Token[]): Fit | undefined {
  const items = different(row).filter(({ kind }) => kind !== "blank" && kind !== "other");
  if (items.length < 2) return undefined;
  const { size, bits } = poolOf(items);
  const byNotRepeating =
    bits > MOST_STRAYS * INVALID || (size === items.length && bits > 0)
      ? 0
      : items.length * Math.log2(size) - bitsOfOrders(size, items.length);
  return {
    bits: UNEXPLAINED * items.length + byNotRepeating,
    model: "single",
    validShare: different(row).length / row.length,
  };
}

/** The best account of some rows, if there is any. */
export function fitOf(cells: string[][], { withReplacement: isPutBack, original }: ReadOptions = {}): Fit | undefined {
  const rows = cells.map((row) => row.map(readToken));
  if (rows.length === 0) return undefined;
  if (rows.length === 1 && !isPutBack) return asSingle(rows[0]);
  const deck = isPutBack ? undefined : asDeck(rows);
  if (deck && deck.validShare > 0.9) return deck;
  const draws = asDraws(rows, isPutBack || (original !== undefined && !isDistinct(originalCells(original))));
  return deck && deck.bits > (draws?.bits ?? Number.NEGATIVE_INFINITY) ? deck : draws;
}

/** Groups of lines may be blocks of several sizes, each a deck of its own. */
export function fitOfGroups(rows: string[][], options: ReadOptions): Fit | undefined {
  const whole = fitOf(rows, options);
  const widths = [...new Set(rows.map(({ length }) => length))];
  if (widths.length === 1 || widths.length > rows.length / 3) return whole;
  const fits = widths.flatMap(
    (width) =>
      fitOf(
        rows.filter(({ length }) => length === width),
        options,
      ) ?? [],
  );
  const decks = fits.filter(({ model }) => model === "deck");
  const bits = sum(decks.map((deck) => deck.bits));
  return decks.length > 1 && bits > (whole?.bits ?? 0) ? { ...decks[0], bits } : whole;
}
