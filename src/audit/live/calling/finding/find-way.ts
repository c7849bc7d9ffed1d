// Where the way of calling is chosen. The way that the options state comes first, and is given up only for one that
// works better without explaining a fault away.

import { InputError } from "../../../../input-error.js";
import { listed } from "../../../../text/words.js";
import type { LawSpec } from "../../../model/laws/laws.js";
import type { AuditOptions } from "../../../model/options.js";
import type { Resolved } from "../../../model/resolve-options.js";
import { writeCall } from "../call-setup.js";
import { DECKS } from "../decks.js";
import { holderOf, implying, statedWay, type Way } from "../way.js";
import { bestOf, better } from "./best-of.js";
import { findLawWay, findPairingWay } from "./find-law-way.js";
import { type Attempt, looksRandom } from "./grade.js";
import { withItems, withoutFalsy } from "./items.js";
import type { Naming } from "./not-understood.js";
import { searchOthers } from "./other-ways.js";
import { Search, type Trier } from "./search.js";
import { callback } from "./second-arguments.js";
import { withSizes } from "./sizes.js";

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
  const takesAnyItems =
    way.isShuffling &&
    way.implied.pick === undefined &&
    deck === "indices" &&
    ["argument", "options", "spread", "thisArray"].includes(holderOf(way));
  const { ownerMadeBy } = search.survey;
  const made = ownerMadeBy ? [`The instance was made by ${ownerMadeBy}.`] : [];
  const settled = implying(way, takesAnyItems ? {} : { otherDecks: false }, ...made);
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
  return { ...settled, notes: [`As ${call}${items}.${read}`, ...settled.notes] };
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
  const stated = await bestOf(search, await tryStated(search));
  const plain = (naming.hasTruthyItems && (await withoutFalsy(search, stated))) || stated;
  const { parameters, required, isOwnerMadeUp } = search.survey;
  const isSettled =
    // The size of a hand may be only a parameter's default.
    (plain.grade === "shuffles" && (plain.way.implied.pick === undefined || parameters.length < 2)) ||
    // One order only, from a function that has all it asks for, is a fixed seed: the audit tells which kind.
    (plain.grade === "constant" && !plain.way.fitting && required === 1 && !isOwnerMadeUp && looksRandom(plain));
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
