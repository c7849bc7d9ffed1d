// Functions that are written for one number: of items in the deck, or of items to draw.
import { counted } from "../../../../text/words.js";
import { STRANGER } from "../caller.js";
import { implying } from "../way.js";
import { type Attempt, commonLength, failureRate, reachOf, resultsOf } from "./grade.js";
import type { Search } from "./search.js";

const PACK = 52;
const ALPHABET = 26;
/** 51 of 52 is a pack that has lost a card. */
const LARGEST_HAND = PACK - 2;
const LARGEST_FIXED_SIZE = 2000;
const MOST_SIZES_TRIED = 24;
/** A loop that runs past a short deck fails in most calls. An index that is one too high fails in 1 of n. */
const OFTEN = 1 / 3;

/** A function that gives the same few items, however many it is offered, makes a draw. */
export async function asHand(search: Search, attempt: Attempt): Promise<Attempt | null> {
  const { way } = attempt;
  const results = resultsOf(attempt);
  const isAllItems = results.some((row) => row.length > 0) && results.every((row) => !row.includes(STRANGER));
  if (search.pickOf(way) !== undefined || way.callShape === "deck-length" || !isAllItems) return null;
  const [pack, twoPacks] = [await search.attempt(way, PACK), await search.attempt(way, 2 * PACK)];
  const pick = commonLength(pack);
  if (!pick || pick > LARGEST_HAND || commonLength(twoPacks) !== pick || reachOf(twoPacks) <= pick) return null;
  if (pick >= (search.options.size ?? Infinity)) return null;
  return search.attempt(implying(way, { pick }, `It gives ${counted(pick, "item")}, however many it is offered.`));
}

function sizesToTry({ survey }: Search, small: Attempt, grownTo: number): number[] {
  const written = (`${survey.source} ${small.problem}`.match(/(?<![\w.])\d+(?![\w.])/g) ?? []).map(Number);
  const sizes = [grownTo, ...survey.arraysOfThis.values(), PACK, ...written.flatMap((size) => [size, size + 1])];
  return [...new Set(sizes.filter((size) => size > small.shape.size && size <= LARGEST_FIXED_SIZE))]
    .slice(0, MOST_SIZES_TRIED)
    .sort((a, b) => a - b);
}

/** One that fails on a shorter deck, and either fails on a longer one or leaves the rest alone, is made for one size. */
export async function atFixedSize(search: Search, small: Attempt): Promise<Attempt | null> {
  const { way } = small;
  if (failureRate(small) < OFTEN || (small.ranAway && small.results.length > 1)) return null;
  const isDraw = search.pickOf(way) !== undefined;
  const grownTo = Math.max(0, ...resultsOf(small).map(({ length }) => length));
  for (const size of sizesToTry(search, small, grownTo)) {
    const attempt = await search.attempt(way, size);
    if (attempt.ranAway && small.ranAway && size >= PACK) return null;
    if (attempt.grade !== "shuffles") continue;
    if (!isDraw && failureRate(await search.attempt(way, size - 1)) < OFTEN) return null;
    const longer = await search.attempt(way, 2 * size);
    const isFixed = (!isDraw && grownTo === size) || failureRate(longer) === 1 || reachOf(longer) <= size;
    if (!isFixed) return null;
    // A loop that stops short of the owner's deck, or one short of a pack, has a fault and not a size of its own.
    const meant = Math.max(
      size === PACK - 1 ? PACK : size,
      search.survey.arraysOfThis.get(way.fitting?.field ?? "") ?? 0,
    );
    return search.attempt(
      implying(way, { size: meant }, `It is written for ${meant} items, so no other number was tried.`),
    );
  }
  return null;
}

/** Settles the sizes that a way which works on the trial's deck is audited at. */
export async function withSizes(search: Search, attempt: Attempt): Promise<Attempt> {
  const { way } = attempt;
  if (search.isSized(way)) return attempt;
  const sizedTo = (size: number, note: string): Attempt => ({ ...attempt, way: implying(way, { size }, note) });
  if (way.deck === "letters") {
    const longer = await search.attempt(way, PACK);
    if (longer.grade !== "shuffles" || reachOf(longer) <= ALPHABET) return sizedTo(ALPHABET, "Only a to z were used.");
  }
  const least = await search.attempt(way, Math.max(2, search.pickOf(way) ?? 0));
  const fixed = await atFixedSize(search, least);
  if (fixed) return fixed;
  // Nobody said that it can draw from so few.
  const refusesFew = way.implied.pick !== undefined && resultsOf(least).length === 0;
  return refusesFew ? sizedTo(Math.max(PACK, 2 * least.shape.width), "It refuses a short list.") : attempt;
}
