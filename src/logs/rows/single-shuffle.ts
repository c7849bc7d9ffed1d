import { InputError } from "../../input-error.js";
import { highest, range } from "../counting.js";
import { CARD_NAMES } from "../items/cards.js";
import { inNaturalOrder } from "../items/spelling.js";
import { readToken, type Token } from "../items/token.js";
import { counted, grouped } from "../phrases.js";
import { type Census, type Sighting, takeCensus } from "./census.js";
import type { Pool } from "./pool.js";
import type { Row } from "./row.js";

/** With no other row to compare, a shuffle is held to the run of numbers or the deck that it nearly is. */
function completeSet({ spelling, sightings }: Census, length: number): Token[] | null {
  const found = (key: string): boolean => sightings.has(key);
  const leeway: number = Math.max(sightings.size < length ? 1 : 0, Math.floor(length / 20));
  const candidates: string[][] =
    spelling.kind === "card"
      ? [[...CARD_NAMES]]
      : [1, 0].map((first: number): string[] => range(first, first + length).map(String));
  const keys: string[] = highest(candidates, (set: string[]): number => set.filter(found).length) as string[];
  if (keys.length !== length || keys.filter(found).length < length - leeway) return null;
  // An unbroken run that starts higher up, as 2..100 does, lacks nothing.
  const values: number[] = [...sightings.values()].map(({ token }: Sighting): number => token.value);
  const lowest: number = highest(values, (value: number): number => -value) ?? 0;
  if (
    spelling.kind === "number" &&
    range(lowest, lowest + length)
      .map(String)
      .every(found)
  )
    return null;
  return keys.map((key: string): Token => sightings.get(key)?.token ?? readToken(key));
}

/** The items of a log that is one shuffle. A few repeats are taken for typing errors, and many for copies. */
export function poolOfSingle(row: Row): Pool {
  const census: Census = takeCensus([row]);
  const { spelling }: Census = census;
  const width: number = row.cells.length;
  const seen: Sighting[] = [...census.sightings.values()];
  const hasCopies: boolean = width - seen.length > Math.max(1, width / 5);
  if (hasCopies && row.locations && seen.some(({ count }: Sighting): boolean => count !== seen[0].count)) {
    throw new InputError(
      `The ${grouped(width)} values are not one shuffle: they are ${counted(seen.length, "different item")}, unevenly ` +
        "repeated. If every K of them are a draw, give --pick K (--pick 1 for one winner a line). " +
        "If they are one deck with repeated cards, list it with --original.",
    );
  }
  const items: Token[] =
    completeSet(census, width) ??
    seen.flatMap(({ token, count }: Sighting): Token[] => {
      const isJoker: boolean = token.kind === "card" && token.value === CARD_NAMES.length;
      return new Array(hasCopies || isJoker ? count : 1).fill(token);
    });
  return { items: inNaturalOrder(items, spelling), spelling, width, order: "natural", isGuessed: false };
}

/** What is left of a faulty single shuffle: the cells whose item is in the pool and stands only once. */
export function soundCells(row: Row, { items, spelling }: Pool): string[] {
  const census: Census = takeCensus([row]);
  const known: Set<string> = new Set(items.map(spelling.keyOf));
  const keys: string[] = census.keysOf(row);
  return row.cells.filter(
    (_: string, at: number): boolean => known.has(keys[at]) && census.sightings.get(keys[at])?.count === 1,
  );
}
