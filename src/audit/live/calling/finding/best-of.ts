import { STRANGER } from "../caller.js";
import { holderOf, implying, refitted, type Way } from "../way.js";
import { type Attempt, type Grade, looksRandom, resultsOf } from "./grade.js";
import type { Search } from "./search.js";
import { asHand, atFixedSize } from "./sizes.js";

const BEST_FIRST: Grade[] = ["shuffles", "faulty", "constant", "still", "nothing"];

export const better = (a: Attempt, b: Attempt | null): Attempt =>
  b && BEST_FIRST.indexOf(b.grade) < BEST_FIRST.indexOf(a.grade) ? b : a;

/** An own deck has to be learnt before its order can be read. */
export async function attemptOn(search: Search, way: Way): Promise<Attempt> {
  const attempt = await search.attempt(way);
  if (holderOf(way) !== "own") return attempt;
  const { ownDeck } = attempt;
  if (!ownDeck || search.pickOf(way) !== undefined) return { ...attempt, grade: "nothing" };
  const size = ownDeck.keys.length;
  // The exact analysis cannot tell copies apart.
  const exact = new Set(ownDeck.keys).size < size ? { exact: 0 } : {};
  return {
    ...(await search.attempt(implying(refitted(way, { ownDeck }), { size, ...exact }))),
    places: attempt.places,
  };
}

/** Whether the numbers that came back are the function's own, and only happen to be those of the deck. */
async function ignoresDeck(search: Search, attempt: Attempt): Promise<boolean> {
  const { way, shape } = attempt;
  const isWhole = attempt.grade === "shuffles" && search.pickOf(way) === undefined && way.implied.size === undefined;
  if (isWhole || way.deck !== "indices" || ["length", "own"].includes(holderOf(way))) return false;
  if (!resultsOf(attempt).some((row) => row.some((index) => index >= 0))) return false;
  const others = resultsOf(await search.attempt({ ...way, deck: "numbers" }, shape.size)).flat();
  return others.includes(STRANGER) && others.every((index) => index < 0);
}

/** With the number of items that the function is written to draw, or to shuffle. */
async function sized(search: Search, attempt: Attempt): Promise<Attempt> {
  if (attempt.grade === "shuffles" || holderOf(attempt.way) === "own") return attempt;
  const hand = await asHand(search, attempt);
  // A few numbers below n may be anything, such as a point on a board, unless they never repeat.
  const isHand = hand && (hand.grade === "shuffles" || (hand.grade === "faulty" && holderOf(hand.way) !== "length"));
  const best = isHand ? hand : attempt;
  if (best.grade === "shuffles" || search.isSized(best.way)) return best;
  return (await atFixedSize(search, hand ?? attempt)) ?? best;
}

async function adjusted(search: Search, attempt: Attempt): Promise<Attempt> {
  const best = await sized(search, attempt);
  if (!(await ignoresDeck(search, best))) return best;
  return { ...attempt, grade: "nothing", results: [], problem: "It gave numbers of its own." };
}

/** The best that a way gives, wherever the result lies, and whatever numbers the function is written for. */
export async function bestOf(search: Search, first: Attempt): Promise<Attempt> {
  let best = await adjusted(search, first);
  // A result that is plainly a shuffle gone wrong is not made good by a copy somewhere else.
  if (best.grade === "faulty" && best.ignored === null && !best.way.fitting) return best;
  // A draw may leave the deck half shuffled, and return what it drew.
  const isByProduct = best.grade === "shuffles" && best.ignored !== null && !looksRandom(best);
  if (best.grade === "shuffles" && !isByProduct) return best;
  for (const place of first.places) {
    // One number below n is no draw from a deck.
    if (place.in === "item" && holderOf(first.way) === "length") continue;
    const there = await adjusted(search, await attemptOn(search, refitted(first.way, { place })));
    if (isByProduct && place.in !== "home" && there.grade === "shuffles") return there;
    // What one part of a result lacks may be in another.
    if (there.grade !== "faulty" || !first.isSharedOut) best = better(best, there);
  }
  return best;
}
