// Where the way of calling is chosen. The way that the options state comes first, and is given up only for one that
// works better without explaining a fault away.

import { InputError } from "../../../../input-error.js";
import { listed } from "../../../../text/words.js";
import type { LawSpec } from "../../../model/laws/laws.js";
import type { AuditOptions } from "../../../model/options.js";
import type { Resolved } from "../../../model/resolve-options.js";
import { SubjectFailure, writeCall } from "../call-setup.js";
import { DECKS } from "../decks.js";
import type { Holder } from "../holders/holder.js";
import { HOLDERS, type HolderId } from "../holders/holders.js";
import { implying, refitted, statedWay, type Way } from "../way.js";
import { findLawWay, findPairingWay } from "./find-law-way.js";
import { type Attempt, type Grade, isMangled, looksRandom, onlyAdds } from "./grade.js";
import { withItems } from "./items.js";
import { type Naming, notUnderstood, outcomeOf } from "./not-understood.js";
import { Search, type Trier } from "./search.js";
import { callback, type Guess, SECOND_ARGUMENTS } from "./second-arguments.js";
import { asHand, atFixedSize, withSizes } from "./sizes.js";
import { storesElsewhere } from "./survey.js";

interface Candidate {
  way: Way;
  guess: Guess | null;
}

const BEST_FIRST: Grade[] = ["shuffles", "faulty", "constant", "still", "nothing"];

const better = (a: Attempt, b: Attempt | null): Attempt =>
  b && BEST_FIRST.indexOf(b.grade) < BEST_FIRST.indexOf(a.grade) ? b : a;

const holderOf = ({ fitting }: Way): HolderId => fitting?.holder ?? "argument";

/** Every way that might suit the function, the plainest first. */
function* candidatesFor({ survey }: Search, stated: Way): Generator<Candidate> {
  for (const [id, holder] of Object.entries(HOLDERS) as [HolderId, Holder][]) {
    const free = survey.parameters.length - Number(holder.isArgument);
    if (free < 0 && id !== "argument") continue;
    const guesses = SECOND_ARGUMENTS.filter(
      (guess) =>
        stated.callShape === "deck" && (guess.takesAnyHolder || id === "argument") && guess.suits(survey, free),
    );
    for (const field of holder.fields(survey)) {
      for (const deck of holder.decks) {
        const way = { ...(id === "argument" ? stated : refitted(stated, { holder: id, field })), deck };
        if (id !== "argument" || deck !== "indices") yield { way, guess: null };
        for (const guess of guesses) yield { way: { ...way, callShape: guess.callShape }, guess };
      }
    }
  }
}

/** An own deck has to be learnt before its order can be read. */
async function attemptOn(search: Search, way: Way): Promise<Attempt> {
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

/** The best that a way gives, wherever the result lies, and whatever numbers the function is written for. */
async function bestOf(search: Search, first: Attempt): Promise<Attempt> {
  const adjusted = async (attempt: Attempt): Promise<Attempt> => {
    if (attempt.grade === "shuffles" || holderOf(attempt.way) === "own") return attempt;
    const hand = await asHand(search, attempt);
    const best = hand && hand.grade !== "nothing" && hand.grade !== "still" ? hand : attempt;
    if (best.grade === "shuffles" || search.isSized(best.way)) return best;
    return (await atFixedSize(search, hand ?? attempt)) ?? best;
  };
  let best = await adjusted(first);
  // A result that is plainly a shuffle gone wrong is not made good by a copy somewhere else.
  if (best.grade === "shuffles" || (best.grade === "faulty" && best.ignored === null && !best.way.fitting)) return best;
  for (const place of first.places) {
    const there = await adjusted(await attemptOn(search, refitted(first.way, { place })));
    // What one part of a result lacks may be in another.
    if (there.grade !== "faulty" || !first.isSharedOut) best = better(best, there);
  }
  return best;
}

async function tryCandidate(search: Search, { way, guess }: Candidate): Promise<[Attempt, Attempt | null]> {
  const first = await attemptOn(search, guess?.start?.(way, search) ?? way);
  const best = await bestOf(search, first);
  const isPromising = best.grade === "shuffles" || best.grade === "faulty";
  return [first, guess ? (isPromising ? await guess.confirm(best, search) : null) : best];
}

/** A deck that always lacks the same card looks whole from outside. Only the owner's own array can show that it is. */
const mayHideLoss = ({ survey }: Search, way: Way): boolean =>
  holderOf(way) === "own" && ![...survey.arraysOfThis.values()].includes(way.implied.size ?? -1);

/** Whether the stated way, though it did not shuffle, gave the function all that it asks for and was taken up. */
function isTakenUp({ survey }: Search, plain: Attempt): boolean {
  const isComplete = survey.required <= (plain.way.callShape === "deck" ? 1 : 2);
  if (plain.grade === "shuffles") return true;
  if (plain.ranAway) return isComplete;
  if (plain.grade === "faulty") return isComplete || !onlyAdds(plain);
  if (plain.grade === "constant") return survey.readOfItems.length === 0 || looksRandom(plain);
  if (plain.grade === "nothing") return isComplete && isMangled(plain);
  const tookDeck =
    survey.readsDeck || (plain.ignored === null && survey.parameters.length > 0 && survey.readOfArgument.length === 0);
  return (
    isComplete && tookDeck && plain.ignored === null && survey.readOfItems.length === 0 && !storesElsewhere(survey)
  );
}

/** The rest are variants of these. */
function isWorthListing({ way, guess }: Candidate, { survey }: Search): boolean {
  const holder = holderOf(way);
  if (guess) return holder === "argument" && guess.takesAnyHolder;
  return holder === "thisField" ? /\bthis\b/.test(survey.source) : !(holder === "text" && way.fitting?.field);
}

async function searchOthers(search: Search, plain: Attempt, naming: Naming): Promise<Attempt> {
  const tried = new Map<string, string>();
  const note = (way: Way, outcome: string): void => {
    const call = writeCall(search.setupAt(way), naming.name, "deck", "seed");
    if (!tried.has(call)) tried.set(call, outcome);
  };
  note(plain.way, outcomeOf(plain));
  search.survey = await search.trier.survey(search.setupAt(plain.way));
  const fallbacks = isTakenUp(search, plain) ? [plain] : [];
  const runaways: Attempt[] = [];
  const isUnderstood = fallbacks.some(({ grade }) => grade === "shuffles" || grade === "faulty");
  for (const candidate of candidatesFor(search, statedWay(search.options))) {
    // It does shuffle an array of numbers. Only an argument that it was not given can excuse what else it did.
    if (isUnderstood && (candidate.way.deck !== "indices" || holderOf(candidate.way) !== "argument")) break;
    try {
      const [first, best] = await tryCandidate(search, candidate);
      if (isWorthListing(candidate, search)) note(first.way, outcomeOf(first));
      if (first.ranAway && (!candidate.guess || first.generatorArguments >= 0)) runaways.push(first);
      const hasFault = fallbacks.some(({ grade }) => grade === "faulty");
      if (best?.grade === "shuffles" && !(hasFault && mayHideLoss(search, best.way))) return best;
      const isFaulty = best?.grade === "faulty" && !onlyAdds(best);
      if (isFaulty || (best?.grade === "constant" && best.shape.width > 9 && looksRandom(best))) fallbacks.push(best);
    } catch (error) {
      if (!(error instanceof SubjectFailure)) throw error;
      // It hung or died on a guess of ours, and can be asked no more.
      throw notUnderstood(naming, search.survey, new Map([...tried, [error.failure.input, error.message]]));
    }
  }
  // If it threw or returned in every other way, then this is how it is called, and it hangs.
  const hangsInOneWay = new Set(runaways.map(({ way }) => `${holderOf(way)} ${way.callShape}`)).size === 1;
  const chosen =
    fallbacks.find(({ grade }) => grade !== "still") ??
    fallbacks[0] ??
    (hangsInOneWay && !plain.ranAway ? runaways[0] : null);
  if (!chosen) throw notUnderstood(naming, search.survey, tried);
  return chosen;
}

async function tryStated(search: Search): Promise<Attempt> {
  const stated = statedWay(search.options);
  // Without its callback, a function may throw from a timer, where nothing can catch it.
  const isCalledBack = stated.callShape === "deck" && callback.suits(search.survey, 1);
  const way = isCalledBack ? { ...stated, callShape: callback.callShape } : stated;
  // The smallest deck first, so that a hang is shown on that.
  if (!search.isSized(way) && search.pickOf(way) === undefined) await search.attempt(way, 2);
  const attempt = await search.attempt(way);
  if (!way.seedFamily || attempt.grade === "shuffles") return attempt;
  return better(attempt, await search.attempt({ ...way, seedFamily: "scattered-text" }));
}

/** Says what was found, unless it is what the options state. */
function described(search: Search, way: Way, name: string, law: LawSpec): Way {
  const { fitting, deck, callShape } = way;
  const takesAnyItems = deck === "indices" && ["argument", "options", "spread", "thisArray"].includes(holderOf(way));
  const settled = takesAnyItems ? way : implying(way, { otherDecks: false });
  if (!fitting && deck === "indices" && callShape === statedWay(search.options).callShape) return settled;
  const call = writeCall({ ...search.setupAt(way), law }, name, "deck", "seed");
  const { place, ownDeck } = fitting ?? {};
  const items = ownDeck
    ? `, on its own ${ownDeck.keys.length} items: ${listed(ownDeck.keys, 3)}`
    : deck === "indices"
      ? ""
      : `, with a deck of ${DECKS[deck].label}`;
  const root = place?.in === "returned" ? "the result's " : holderOf(way) === "options" ? "the argument's " : "this.";
  const read = place && "path" in place ? ` The order was read from ${root}${place.path}.` : "";
  return { ...settled, notes: [`As ${call}${items}.${read}`, ...way.notes] };
}

/**
 * Throws NotUnderstood if no way gives anything like a shuffle, and a SubjectFailure if the function hangs or dies
 * when called as the options state.
 */
export async function findWay(
  trier: Trier,
  options: AuditOptions & Pick<Resolved, "law">,
  naming: Naming,
): Promise<Way> {
  const search = new Search(trier, options, await trier.glance());
  const { law } = options;
  if (law.weights || law.id === "with-replacement")
    return described(search, await findLawWay(search, law, naming), naming.name, law);
  const pairing = law.id === "derangement" ? await findPairingWay(search) : null;
  if (pairing) return described(search, pairing, naming.name, law);
  const plain = await bestOf(search, await tryStated(search));
  // One order only, from a function that asks for nothing more, is a fixed seed or no shuffle: the audit tells which.
  const isSettled =
    // The size of a hand may be only a parameter's default.
    (plain.grade === "shuffles" && (plain.way.implied.pick === undefined || search.survey.parameters.length < 2)) ||
    (plain.grade === "constant" && !plain.way.fitting && search.survey.required === 1 && looksRandom(plain));
  const chosen = isSettled ? plain : await searchOthers(search, plain, naming);
  const size = chosen.way.fitting?.ownDeck?.keys.length;
  if (size !== undefined && size !== (options.size ?? size)) {
    throw new InputError(`${naming.name} builds its own deck of ${size} items. Leave out the size.`);
  }
  const way = chosen.grade === "shuffles" ? await withItems(search, (await withSizes(search, chosen)).way) : chosen.way;
  const hasOurGenerator = chosen.generatorArguments >= 0;
  const isShuffling = chosen.grade !== "still" && (chosen.grade !== "constant" || looksRandom(chosen));
  return described(search, { ...way, hasOurGenerator, isShuffling }, naming.name, law);
}
