// What a function may want beside the deck. Each guess has to show that the function takes the argument for that.
import type { CallShapeId } from "../call-shapes.js";
import { implying, refitted, type Way } from "../way.js";
import { type Attempt, commonLength, haveSameRows, reachOf, resultsOf } from "./grade.js";
import { type Search, TRIAL_SIZE } from "./search.js";
import type { Survey } from "./survey.js";

export interface Guess {
  callShape: CallShapeId;
  /** False if it works only for a deck that is passed as it is. */
  takesAnyHolder: boolean;
  /** `free` is how many parameters the deck leaves. */
  suits(survey: Survey, free: number): boolean;
  start?(way: Way, search: Search): Way;
  /** The attempt to go on with, or null if the argument is not what was guessed. */
  confirm(attempt: Attempt, search: Search): Promise<Attempt | null>;
}

const FEW = 3;

const count: Guess = {
  callShape: "deck-count",
  takesAnyHolder: true,
  suits: (_, free) => free > 0,
  start: (way, { options }) => implying(way, { pick: Math.min(FEW, (options.size ?? Infinity) - 1) }),
  async confirm(attempt, search) {
    const { way, shape } = attempt;
    const more = await search.attempt(implying(way, { pick: shape.width + 2 }), Math.max(shape.size, TRIAL_SIZE));
    const longest = (tried: Attempt): number => Math.max(...resultsOf(tried).map(({ length }) => length));
    return longest(more) === longest(attempt) + 2 ? attempt : null;
  },
};

/** As in C. The items past a shorter length must stay, or the number is something else, such as a number of swaps. */
const length: Guess = {
  callShape: "deck-length",
  takesAnyHolder: false,
  suits: (_, free) => free > 0,
  async confirm(attempt, search) {
    const shape = { size: TRIAL_SIZE, width: TRIAL_SIZE / 2, unordered: false };
    const half = await search.attempt(attempt.way, undefined, { shape });
    const reach = reachOf({ ...half, shape: { ...shape, width: TRIAL_SIZE } });
    return commonLength(half) === TRIAL_SIZE && reach === shape.width ? attempt : null;
  },
};

/** By its name, since a seed that is taken for a length or a count would fill the memory. */
const seed: Guess = {
  callShape: "deck-seed",
  takesAnyHolder: true,
  suits: ({ required, parameters }, free) =>
    free > 0 && required > parameters.length - free && /^\w*seed/i.test(parameters[parameters.length - free]),
  start: (way) => ({
    ...implying(way, { seeded: true }, "The seeds were scattered integers. Add --seeded to try seeds of other kinds."),
    seedFamily: "scattered",
  }),
  async confirm(attempt, search) {
    return haveSameRows(attempt, await search.attempt(attempt.way)) ? attempt : null;
  },
};

/** Whether a range's end may be drawn is the caller's convention, and decides between Fisher-Yates and Sattolo. */
async function confirmGenerator(attempt: Attempt, search: Search): Promise<Attempt | null> {
  const { way, generatorArguments } = attempt;
  const noting = (chosen: Attempt, what: string): Attempt => ({
    ...chosen,
    way: implying(chosen.way, {}, `The generator was ours, and gave ${what}. The one that you pass was not judged.`),
  });
  if (generatorArguments < 0) return null;
  if (generatorArguments === 0) return noting(attempt, "fractions from 0 up to 1");
  // Numbers as items would let a comparison pass for a range.
  if ((await search.attempt({ ...way, deck: "cards" })).generatorArguments < 1) return null;
  const inclusive = await search.attempt(refitted(way, { includesEnd: true }));
  if (inclusive.grade !== "shuffles") return noting(attempt, "whole numbers below the end of the range");
  // random(0, i) includes i in every library that we know, but random(i) does in some and not in others.
  return generatorArguments === 2 ? noting(inclusive, "whole numbers up to and including the end of the range") : null;
}

const generator = (callShape: CallShapeId, takesAnyHolder: boolean, leastFree: number): Guess => ({
  callShape,
  takesAnyHolder,
  suits: (_, free) => free >= leastFree,
  confirm: confirmGenerator,
});

/** By its name alone, since a callback that never comes would hold up the search. */
export const callback: Guess = {
  callShape: "deck-callback",
  takesAnyHolder: false,
  suits: ({ parameters }) => parameters.length === 2 && /^(cb|callback|done)$/i.test(parameters[1]),
  confirm: async (attempt) => attempt,
};

export const SECOND_ARGUMENTS: Guess[] = [
  generator("deck-generator", true, 1),
  generator("generator-deck", false, 1),
  generator("generator-then-deck", false, 0),
  count,
  { ...count, callShape: "count-deck", takesAnyHolder: false },
  length,
  seed,
];
