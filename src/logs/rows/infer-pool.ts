import { InputError } from "../../input-error.js";
import { commonest, countEach, hashOf, isDistinct, share, sum } from "../counting.js";
import { inNaturalOrder, spellingOf } from "../items/spelling.js";
import { readToken } from "../items/token.js";
import { MAX_ITEMS } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { counted, grouped } from "../phrases.js";
import { ReadError, WITH_REPLACEMENT } from "../read-error.js";
import { type Census, type Sighting, takeCensus } from "./census.js";
import { poolOfDraws } from "./draw-pool.js";
import type { Pool } from "./pool.js";
import type { Remarks, Row } from "./row.js";

const ROWS_THAT_SHOW_A_DECK = 2_000;

/** The keys of the deck, if the rows are whole shuffles of one; null if they are draws. */
function sharedDeck(census: Census): string[] | null {
  const rows = census.rows.slice(0, ROWS_THAT_SHOW_A_DECK).map(census.keysOf);
  const sums = rows.map((keys) => sum(keys.map(hashOf)));
  const [usual, count] = commonest(sums);
  const deck = rows[sums.indexOf(usual)];
  if (count === rows.length) return deck;
  if (deck.length === 1) return null;
  // A deck that changes part of the way through is still no draw: its rows are to be pointed out.
  const steadiness = share(sums.slice(1), (value, index) => value === sums[index]);
  if (steadiness > 0.8 && rows.length >= 10) return deck;
  // So are separate decks in turn: draws would mix their items.
  const decks = [...new Set(sums)].slice(0, 10).map((value) => rows[sums.indexOf(value)]);
  if (decks.length < 10 && rows.length >= 5 * decks.length && isDistinct(decks.flat())) return deck;
  if (count <= rows.length / 2) return null;
  // Two of three, drawn unevenly, also give one set more often than not.
  const counts = [...countEach(sums).values()];
  const areSmallDraws = counts.length > 2 && counts.length <= 10 && count < 0.8 * rows.length;
  return areSmallDraws && rows.length >= 30 && rows.every(isDistinct) ? null : deck;
}

export function usualWidth(rows: Row[]): number {
  // The wider wins a tie: rows get cut short more often than they grow.
  return commonest(rows.map((row) => row.cells.length).sort((a, b) => b - a))[0];
}

function givenPool(original: string[], width: number, { size, withReplacement }: ReadOptions): Pool {
  if (size !== undefined && size !== original.length) {
    throw new InputError(`--size is ${size}, but --original lists ${counted(original.length, "item")}.`);
  }
  if (width > original.length && !withReplacement) {
    throw new ReadError(
      `--original lists ${counted(original.length, "item")}, but the rows hold ${grouped(width)}. ` +
        "List them all, with commas between names that have spaces.",
      [WITH_REPLACEMENT],
    );
  }
  const spelling = spellingOf([original]);
  return { items: original.map(readToken), spelling, width, order: "given", isGuessed: false, withReplacement };
}

/** A program seeded from the clock prints one row again and again, which says no more of the pool than once. */
export function withoutEchoes(rows: Row[]): Row[] {
  const echoes = ({ cells }: Row, at: number): boolean =>
    at > 0 && cells.length > 2 && cells.every((cell, position) => cell === rows[at - 1].cells[position]);
  return share(rows, echoes) > 0.5 ? rows.filter((row, at) => !echoes(row, at)) : rows;
}

/** Whether a few rows already show the whole pool, as they do unless the rows are draws. */
export function showsWholePool(rows: Row[]): boolean {
  const different = withoutEchoes(rows);
  return different.length > 2 && sharedDeck(takeCensus(different)) !== null;
}

/** Works out the items from the first rows of a log, some of which may be invalid. */
export function inferPool(rows: Row[], original: string[] | null, options: ReadOptions, remarks: Remarks): Pool {
  const { size, pick, withReplacement } = options;
  const width = usualWidth(rows);
  if (pick !== undefined && pick !== width) {
    throw new ReadError(`--pick is ${pick}, but the rows hold ${counted(width, "item")}.`, [], true);
  }
  if (original) return givenPool(original, width, options);
  if (width > (withReplacement ? MAX_ITEMS : (size ?? MAX_ITEMS))) {
    const bound = size ? `--size is ${size}` : `The limit is ${grouped(MAX_ITEMS)} items`;
    throw new ReadError(`${bound}, but the rows hold ${grouped(width)}.`, [WITH_REPLACEMENT], true);
  }

  const full = withoutEchoes(rows.filter((row) => row.cells.length === width));
  let census = takeCensus(full);
  const { spelling, sightings } = census;
  if (sightings.size === 0) throw new InputError("The rows hold no items.");
  const deck = (size ?? width) === width && !withReplacement ? sharedDeck(census) : null;
  if (deck && !deck.includes("") && (pick === undefined || rows.length > 1)) {
    const items = deck.map((key) => (sightings.get(key) as Sighting).token);
    return { items: inNaturalOrder(items, spelling), spelling, width, order: "natural", isGuessed: false };
  }
  // A draw that was called off is often a row of zeros, which must not join the pool.
  const drawn = full.filter(({ cells }) => withReplacement || width < 3 || cells.some((cell) => cell !== cells[0]));
  if (drawn.length > 0 && drawn.length < full.length) census = takeCensus(drawn);
  const items = poolOfDraws(census, size, remarks);
  if (items.length > MAX_ITEMS) throw new InputError(`The log holds more than ${grouped(MAX_ITEMS)} different items.`);
  return { items, spelling, width, order: "natural", isGuessed: size === undefined, withReplacement };
}
