// The way of calling a function that draws by weight or with replacement, or that pairs people off.
import { InputError } from "../../../../input-error.js";
import { counted } from "../../../../text/words.js";
import type { LawSpec } from "../../../model/laws/laws.js";
import { writeCall } from "../call-setup.js";
import type { CallShapeId } from "../call-shapes.js";
import { STRANGER } from "../caller.js";
import { implying, refitted, statedWay, type Way } from "../way.js";
import { type Attempt, commonLength, failureRate, resultsOf, validRows } from "./grade.js";
import { type Naming, notUnderstood, outcomeOf } from "./not-understood.js";
import type { Search } from "./search.js";

/** The first item is tried this many times heavier than all the others together, and as much lighter than each. */
const SKEW = 20;
/** Small, so that a few calls reach both ends of the deck. */
const SMALL_SIZE = 3;

/** Only a function that takes the weights where they are put draws the first item far more when it is heavy. */
async function tryWeights(search: Search, way: Way, law: LawSpec): Promise<[heavy: Attempt, follows: boolean]> {
  const size = law.weights?.length ?? 0;
  const skewed = (first: number, other: number): Promise<Attempt> =>
    search.attempt(way, size, {
      law: { ...law, weights: Array.from({ length: size }, (_, at) => (at === 0 ? first : other)) },
    });
  const [heavy, light] = [await skewed(SKEW * size, 1), await skewed(1, SKEW)];
  const led = (attempt: Attempt): number =>
    resultsOf(attempt).filter(([first]) => first === 0).length / attempt.results.length;
  const isDrawing = resultsOf(heavy).every((row) => !row.includes(STRANGER));
  return [heavy, isDrawing && led(heavy) - led(light) > 0.5];
}

function weightedWays({ options, survey }: Search): Way[] {
  const stated = statedWay(options);
  const isDraw = options.pick !== undefined;
  const shaped = (callShape: CallShapeId): Way => ({ ...stated, callShape });
  const ofItems = survey.readOfItems.flatMap((field) =>
    (isDraw ? (["weighed-items-count", "weighed-items"] as const) : (["weighed-items"] as const)).map(
      (callShape): Way => ({ ...refitted(shaped(callShape), { field }), deck: "cards" }),
    ),
  );
  return [...ofItems, stated, ...(isDraw ? [shaped("deck-count-weights")] : []), shaped("weights-count")];
}

/** A function that gives another number of items than was asked for may well be right. */
function checkCount(attempt: Attempt, { name }: Naming): void {
  const [count, { size, width }] = [commonLength(attempt), attempt.shape];
  const givesOneItem = attempt.places.some((place) => place.in === "item");
  const isLoss = width === size && count === size - 1 && size > 2;
  if (givesOneItem && width > 1) throw new InputError(`${name} draws one item. Audit it with pick 1 (--pick 1).`);
  if (
    !count ||
    count === width ||
    isLoss ||
    attempt.ignored !== null ||
    resultsOf(attempt)
      .flat()
      .some((index) => index < 0)
  )
    return;
  throw new InputError(
    `${name} gives ${counted(count, "item")} from ${size}, not ${width}. If that is meant, audit it with --size ${size} --pick ${count}.`,
  );
}

function refusal(search: Search, naming: Naming, attempts: Attempt[], law: LawSpec): Error {
  const tried = attempts.map((attempt): [string, string] => [
    writeCall({ ...search.setupAt(attempt.way), law }, naming.name, "deck", "seed"),
    failureRate(attempt) === 0 ? "Its results did not follow the weights." : outcomeOf(attempt),
  ]);
  return notUnderstood(naming, search.survey, new Map(tried));
}

async function findWeightedWay(search: Search, law: LawSpec, naming: Naming): Promise<Way> {
  search.survey = await search.trier.survey({ ...search.setupAt(statedWay(search.options)), law });
  const attempts: Attempt[] = [];
  let faulty: Attempt | null = null;
  for (const way of weightedWays(search)) {
    const [attempt, follows] = await tryWeights(search, way, law);
    if (follows && failureRate(attempt) === 0) return way;
    if (follows) faulty ??= attempt;
    attempts.push(attempt);
  }
  // It ignores its weights, or turns them round. That is its own fault only if it plainly got all that it asks for.
  const { parameters, readOfItems } = search.survey;
  const gotAll = ({ fitting, callShape }: Way): boolean =>
    fitting
      ? /weight|ticket/i.test(fitting.field ?? "")
      : callShape === statedWay(search.options).callShape &&
        readOfItems.length === 0 &&
        (parameters.length === 1 || /^(w|ws)\b|weight|ticket/i.test(parameters[1] ?? ""));
  const complete = attempts.find(({ way }) => gotAll(way));
  if (faulty ?? complete) checkCount((faulty ?? complete) as Attempt, naming);
  const chosen = faulty ?? (complete && validRows(complete).length > 0 && complete.ignored === null ? complete : null);
  if (!chosen) throw refusal(search, naming, attempts, law);
  return chosen.way;
}

/** `choose(deck)`, `draw(deck, count)`, `roll(sides)` or `roll()`. The last two may count from 0 or from 1. */
async function findReplacingWay(search: Search, law: LawSpec, naming: Naming): Promise<Way> {
  const { options, survey } = search;
  const stated = statedWay(options);
  const hasOwnPool = survey.parameters.length === 0;
  if (hasOwnPool && options.size === undefined) {
    throw new InputError(`${naming.name} takes no pool. Say how many values it draws from, as in --size 6.`);
  }
  const size = hasOwnPool ? options.size : SMALL_SIZE;
  const bySize = (["indices", "from-one"] as const).map(
    (deck): Way => ({ ...refitted(stated, { holder: "length" }), deck }),
  );
  // Names show that the results come from the deck, and are not numbers that happen to be in it.
  const named = await search.attempt({ ...stated, deck: "names" }, size, { law });
  if (validRows(named).length > 0 && named.ignored === null) return stated;
  checkCount(named, naming);
  const attempts = [await search.attempt(bySize[0], size, { law }), await search.attempt(bySize[1], size, { law })];
  const working = attempts.filter((attempt) => failureRate(attempt) === 0 && attempt.ignored === null);
  if (working.length === 1) return working[0].way;
  throw refusal(search, naming, [named, ...(working.length === 0 ? attempts : [])], law);
}

export const findLawWay = (search: Search, law: LawSpec, naming: Naming): Promise<Way> =>
  law.weights ? findWeightedWay(search, law, naming) : findReplacingWay(search, law, naming);

/** A Secret Santa often gives back who gives to whom, and no list. */
export async function findPairingWay(search: Search): Promise<Way | null> {
  const way: Way = { ...statedWay(search.options), callShape: "deck-to-pairs", deck: "names" };
  const attempt = await search.attempt(way);
  if (validRows(attempt).length === 0 || attempt.ignored !== null) return null;
  return implying(way, {}, "Its result was read as pairs of a giver and a receiver.");
}
