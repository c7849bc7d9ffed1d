import { InputError } from "../../input-error.js";
import { sample } from "../../shuffle/sample.js";
import { bisectWhole } from "../../stats/bisect.js";
import { ascending, highest, range, sum } from "../counting.js";
import { CARD_NAMES, RANKS_IN_SUIT } from "../items/cards.js";
import { inNaturalOrder } from "../items/spelling.js";
import { readToken, type Token } from "../items/token.js";
import { MAX_ITEMS } from "../limits.js";
import { briefList, counted, grouped } from "../phrases.js";
import { ReadError } from "../read-error.js";
import type { Census, Sighting } from "./census.js";
import { placeOf, type Remarks } from "./row.js";

/** An absence is put down to chance while its probability is above e^-14, about one in a million. */
const SURPRISE = 14;
/** An item drawn this many times less often than is typical is taken for a typing error. */
const STRAY_RATIO = 25;

/** No more draws than this may all differ by chance. */
const FEW_DRAWS = 12;

const countOf = (sighting: Sighting): number => sighting.count;
const tokenOf = (sighting: Sighting): Token => sighting.token;
const numberOf = (sighting: Sighting): number => sighting.token.value;

function typicalCount(sightings: Sighting[]): number {
  return ascending(sightings.map(countOf))[sightings.length >> 1] ?? 0;
}

function withoutStrays(sightings: Sighting[]): Sighting[] {
  const typical = typicalCount(sightings);
  return sightings.filter(({ count }) => count > 3 || count * STRAY_RATIO > typical);
}

/** Drops the few highest of the sorted numbers if they lie beyond a gap that chance would have filled. */
function withoutOutliers(sorted: Sighting[]): Sighting[] {
  const draws = sum(sorted.map(countOf));
  let kept = sorted.length;
  for (let index = sorted.length - 1, beyond = 0; index > 0; index--) {
    beyond += sorted[index].count;
    if (beyond > Math.max(1, draws / 200)) break;
    const below = numberOf(sorted[index - 1]) - numberOf(sorted[0]) + 1;
    const gap = numberOf(sorted[index]) - numberOf(sorted[index - 1]) - 1;
    if (draws * Math.log1p(gap / below) > SURPRISE + Math.log(draws)) kept = index;
  }
  return sorted.slice(0, kept);
}

/** Items that join or leave the pool would look grossly biased. Eras cover only the highest numbers. */
function refuseChangedPool(sightings: Sighting[], { rows }: Census): void {
  const draws = sum(sightings.map(countOf));
  for (const side of ["first", "last"] as const) {
    const absenceOf = (sighting: Sighting): number =>
      side === "first" ? sighting.first : rows.length - 1 - sighting.last;
    // Judged by the item's own rate while present, so that one that is merely rare does not count.
    const absent = sightings.filter(
      (sighting) =>
        sighting.count >= 10 &&
        sighting.count * Math.log(rows.length / (rows.length - absenceOf(sighting))) > SURPRISE + Math.log(draws),
    );
    // Many absences at once, and no steady majority, are a fault of the draws rather than a change of the game.
    if (absent.length === 0 || absent.length > sightings.length / 2) continue;
    const edge = ascending(absent.map(absenceOf))[0];
    const place = placeOf(rows[side === "first" ? edge : rows.length - 1 - edge]);
    throw new ReadError(
      `The pool seems to change: nothing ${side === "first" ? "before" : "after"} ${place} holds ` +
        `${briefList(absent.map(({ token }) => token.text))}. ` +
        "Audit the two parts separately.",
      [{ options: { size: sightings.length }, purpose: "if the pool was the same throughout" }],
      true,
    );
  }
}

function numbersFrom(first: number, count: number): Token[] {
  return range(first, first + count).map((value) => readToken(String(value)));
}

/** The run of `size` numbers that covers the most draws: from 1, from 0, or from the lowest seen. */
function numbersOfSize(sorted: Sighting[], size: number): Token[] | null {
  const covered = (first: number): number =>
    sum(sorted.filter((s) => numberOf(s) >= first && numberOf(s) < first + size).map(countOf));
  const usual = covered(0) > covered(1) ? 0 : 1;
  const lowest = numberOf(sorted[0]);
  const isShifted = numberOf(sorted[sorted.length - 1]) < lowest + size;
  const draws = sum(sorted.map(countOf));
  if (isShifted && covered(usual) < draws - Math.max(1, draws / 1000)) return numbersFrom(lowest, size);
  // Numbers so far outside are labels, such as staff numbers.
  return covered(usual) < draws / 2 && sorted.length <= size ? null : numbersFrom(usual, size);
}

function numbersSeen(all: Sighting[], census: Census, remarks: Remarks): Token[] | null {
  const sorted = withoutOutliers(withoutStrays(all));
  refuseChangedPool(sorted, census);
  const [lowest, top] = [numberOf(sorted[0]), numberOf(sorted[sorted.length - 1])];
  const draws = sum(sorted.map(countOf));
  const span = top - lowest + 1;
  const expectedDistinct = -span * Math.expm1(-draws / span);
  if (sorted.length < 0.6 * expectedDistinct && draws >= 20) {
    remarks.warnings.push({
      id: "pool-assumed",
      message:
        `Only ${grouped(sorted.length)} of the numbers from ${lowest} to ${top} are ever drawn, so they were taken ` +
        "for labels. If the others could have been drawn too, give --size.",
    });
    return null;
  }
  const startsHigher = lowest > 1 && draws * Math.log(top / span) > SURPRISE;
  const first = lowest < 1 || startsHigher ? lowest : 1;
  if (top - first >= MAX_ITEMS) {
    throw new InputError(`The numbers run from ${first} to ${top}, but a pool can hold ${grouped(MAX_ITEMS)} at most.`);
  }
  if (startsHigher) {
    remarks.warnings.push({
      id: "pool-assumed",
      message:
        `Nothing below ${lowest} is ever drawn, so the pool was taken to start there. ` +
        `If it starts at 1, that is a bias in itself: give --size ${top}.`,
    });
  }
  return numbersFrom(first, top - first + 1);
}

/** The standard deck, unless the draws have settled on fewer ranks or suits, as a piquet deck has. */
function cards(seen: Sighting[], size: number | undefined): Token[] | null {
  const plain = seen.map(numberOf).filter((card) => card < CARD_NAMES.length);
  const ranks = new Set(plain.map((card) => card % RANKS_IN_SUIT));
  const suits = new Set(plain.map((card) => Math.floor(card / RANKS_IN_SUIT)));
  const jokers = seen.length - plain.length;
  const isShortDeck = ranks.size * suits.size === plain.length && plain.length <= 48 && typicalCount(seen) >= 3;
  if (size === undefined ? isShortDeck : size !== CARD_NAMES.length + jokers) return null;
  const unseen = CARD_NAMES.filter((_, card) => !plain.includes(card));
  return [...seen.map(tokenOf), ...unseen.map(readToken)];
}

/** The size of the pool from which so many draws would show so many items. Those seen alone would look too even. */
function likelySize(seen: Sighting[], { rows }: Census, remarks: Remarks): number {
  const width = sum(seen.map(countOf)) / rows.length;
  const expectedSeen = (size: number): number =>
    -size * Math.expm1(rows.length * Math.log1p(-Math.min(1, width / size)));
  const size = bisectWhole(seen.length, MAX_ITEMS, (candidate) => expectedSeen(candidate) > seen.length - 0.5);
  if (size > seen.length) {
    const message = `So few items come twice that about ${grouped(size - seen.length)} more were taken never to have been drawn. Give --size, or the pool with --original.`;
    remarks.warnings.push({ id: "pool-assumed", message });
  }
  return size;
}

function names(seen: Sighting[], census: Census, given: number | undefined, remarks: Remarks): Token[] {
  if (given === undefined) refuseChangedPool(seen, census);
  const size = given ?? likelySize(seen, census, remarks);
  const kept = seen.length > size ? withoutStrays(seen) : seen;
  if (kept.length > size) {
    throw new InputError(`--size is ${size}, but the log holds ${counted(kept.length, "different item")}.`);
  }
  const unseen = range(0, size - kept.length).map((index) => readToken(`(never drawn ${index + 1})`));
  // Where they belong is unknown. Side by side, they would look like a bias against one end of the pool.
  const places = new Set(sample(range(0, size), unseen.length, { seed: "never drawn" }));
  const [known, unknown] = [inNaturalOrder(kept.map(tokenOf), census.spelling).values(), unseen.values()];
  return range(0, size).map((place) => (places.has(place) ? unknown : known).next().value as Token);
}

/** The items that k-of-n draws come from, in natural order. Those seen and left out make their rows invalid. */
export function poolOfDraws(census: Census, size: number | undefined, remarks: Remarks): Token[] {
  const { spelling } = census;
  const seen = [...census.sightings.values()].filter(
    ({ token }) => spelling.kind === "name" || token.kind === spelling.kind,
  );
  const draws = sum(seen.map(countOf));
  const span =
    spelling.kind === "name"
      ? 0
      : numberOf(highest(seen, numberOf) as Sighting) - numberOf(highest(seen, (one) => -numberOf(one)) as Sighting);
  // Tokens, times and counters never recur. Nor do a few draws from a large pool, but then chance would have it so.
  const isPlausible =
    seen.every((one) => Number.isInteger(numberOf(one))) && span < MAX_ITEMS && draws ** 2 / 2 < SURPRISE * span;
  if (size === undefined && draws === seen.length && draws > FEW_DRAWS && !isPlausible) {
    throw new ReadError(
      `None of the ${grouped(draws)} values comes twice, so they are not draws from one pool, and no shuffles.`,
      [],
      true,
    );
  }
  const integers = seen.filter((sighting) => Number.isInteger(numberOf(sighting)));
  if (spelling.kind === "number" && integers.length > 0.9 * seen.length) {
    integers.sort((a, b) => numberOf(a) - numberOf(b));
    const run = size ? numbersOfSize(integers, size) : numbersSeen(integers, census, remarks);
    if (run) return run;
  }
  const likely = size === undefined ? withoutStrays(seen) : seen;
  const deck = spelling.kind === "card" ? cards(likely, size) : null;
  return deck ? inNaturalOrder(deck, spelling) : names(likely, census, size, remarks);
}
