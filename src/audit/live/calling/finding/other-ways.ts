import { SubjectFailure, writeCall } from "../call-setup.js";
import type { Holder } from "../holders/holder.js";
import { HOLDERS, type HolderId } from "../holders/holders.js";
import { holderOf, refitted, statedWay, type Way } from "../way.js";
import { attemptOn, bestOf } from "./best-of.js";
import { type Attempt, isMangled, isToggle, looksRandom, onlyAdds } from "./grade.js";
import { type Naming, notUnderstood, outcomeOf } from "./not-understood.js";
import type { Search } from "./search.js";
import { type Guess, SECOND_ARGUMENTS } from "./second-arguments.js";
import { storesElsewhere } from "./survey.js";

/** Only a function that is slow in every way takes this long. */
const MOST_SECONDS = 30;

interface Candidate {
  way: Way;
  guess: Guess | null;
}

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

async function tryCandidate(search: Search, { way, guess }: Candidate): Promise<[Attempt, Attempt | null]> {
  const first = await attemptOn(search, guess?.start?.(way, search) ?? way);
  const best = await bestOf(search, first);
  if (isToggle(best)) return [first, null];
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
  if (plain.grade === "nothing")
    return isComplete && survey.readsDeck && survey.readOfItems.length === 0 && isMangled(plain);
  const { readsDeck, readOfItems } = survey;
  return isComplete && readsDeck && plain.ignored === null && readOfItems.length === 0 && !storesElsewhere(survey);
}

/** The rest are variants of these. */
function isWorthListing({ way, guess }: Candidate, { survey }: Search): boolean {
  const holder = holderOf(way);
  if (guess) return holder === "argument" && guess.takesAnyHolder;
  return holder === "thisField" ? /\bthis\b/.test(survey.source) : !(holder === "text" && way.fitting?.field);
}

export async function searchOthers(search: Search, plain: Attempt, naming: Naming): Promise<Attempt> {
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
  const until = Date.now() + 1000 * MOST_SECONDS;
  for (const candidate of candidatesFor(search, statedWay(search.options))) {
    if (Date.now() > until) break;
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
  // A method may go wrong for want of something that its constructor was not given.
  const { isOwnerMadeUp, readOfThis } = search.survey;
  const isOurFault = ({ grade, way }: Attempt): boolean =>
    grade !== "shuffles" && isOwnerMadeUp && readOfThis.some((key) => key !== way.fitting?.field);
  const sound = fallbacks.filter((attempt) => !isOurFault(attempt));
  // If it threw or returned in every other way, then this is how it is called, and it hangs.
  const hangsInOneWay = new Set(runaways.map(({ way }) => `${holderOf(way)} ${way.callShape}`)).size === 1;
  const chosen =
    sound.find(({ grade }) => grade !== "still") ?? sound[0] ?? (hangsInOneWay && !plain.ranAway ? runaways[0] : null);
  if (!chosen) throw notUnderstood(naming, search.survey, tried);
  return chosen;
}
