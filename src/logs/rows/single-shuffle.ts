import { isUnbrokenRun, range, share } from "../counting.js";
import { CARD_NAMES } from "../items/cards.js";
import { inNaturalOrder } from "../items/spelling.js";
import { readToken, type Token } from "../items/token.js";
import { counted, grouped } from "../phrases.js";
import { ReadError } from "../read-error.js";
import { type Census, takeCensus } from "./census.js";
import type { Pool } from "./pool.js";
import type { Row } from "./row.js";

/** Hexadecimal, a UUID, or a long mix of digits and letters of both cases. */
const RANDOM_TOKEN: RegExp =
  /^(?=.*[a-f])(?:[\da-f -]{8,}$|(?=.*\d)(?=.*[A-Z])[\w+/=-]{20,}$)|^(?=.*[A-F])[\dA-F-]{8,}$/;

/** With no other row to compare, a shuffle is held to the run of numbers or the deck that it nearly is. */
function completeSet({ spelling, sightings }: Census, length: number): Token[] | null {
  const values = Array.from(sightings.values(), ({ token }) =>
    token.kind === spelling.kind ? token.value : Number.NaN,
  );
  // An unbroken run lacks nothing, wherever it starts.
  if (spelling.kind === "name" || (values.length === length && isUnbrokenRun(values))) return null;
  const isDeck = spelling.kind === "card";
  const covered = (first: number): number => values.filter((value) => value >= first && value < first + length).length;
  const first = isDeck || covered(0) > covered(1) ? 0 : 1;
  const leeway = Math.max(sightings.size < length ? 1 : 0, Math.floor(length / 20));
  if ((isDeck && length !== CARD_NAMES.length) || covered(first) < length - leeway) return null;
  const keys = isDeck ? CARD_NAMES : range(first, first + length).map(String);
  return keys.map((key) => sightings.get(key)?.token ?? readToken(key));
}

/** The items of a log that is one shuffle. A few repeats are taken for typing errors, and many for copies. */
export function poolOfSingle(row: Row): Pool {
  const census = takeCensus([row]);
  const { spelling } = census;
  const width = row.cells.length;
  const seen = [...census.sightings.values()];
  if (seen.length > 2 && share(seen, ({ token }) => RANDOM_TOKEN.test(token.text)) > 0.9) {
    throw new ReadError(
      "The values look like random tokens or hashes, which have no order to start from. If they were shuffled, list their original order with --original.",
    );
  }
  const hasCopies = width - seen.length > Math.max(1, width / 5);
  if (hasCopies && row.locations && seen.some(({ count }) => count !== seen[0].count)) {
    throw new ReadError(
      `The ${grouped(width)} values are not one shuffle: they are ${counted(seen.length, "different item")}, unevenly repeated. They may be several rows end to end, whose length --pick states.`,
      [],
      true,
    );
  }
  const items: Token[] =
    completeSet(census, width) ??
    seen.flatMap(({ token, count }) => {
      const isJoker = token.kind === "card" && token.value === CARD_NAMES.length;
      return count > 1 && (hasCopies || isJoker) ? new Array(count).fill(token) : [token];
    });
  return { items: inNaturalOrder(items, spelling), spelling, width, order: "natural", isGuessed: false };
}

/** What is left of a faulty single shuffle: the cells whose item is in the pool and stands only once. */
export function soundCells(row: Row, { items, spelling }: Pool): string[] {
  const census = takeCensus([row]);
  const known = new Set(items.map(spelling.keyOf));
  const keys = census.keysOf(row);
  return row.cells.filter((_, at) => known.has(keys[at]) && census.sightings.get(keys[at])?.count === 1);
}
