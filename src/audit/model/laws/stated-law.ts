import { InputError } from "../../../input-error.js";
import { show } from "../../../text/show.js";
import { counted, grouped } from "../../../text/words.js";
import { MAX_ITEMS, MAX_UNORDERED_WEIGHTED_PICK } from "../limits.js";
import type { Options } from "../options.js";
import type { Shape } from "../shape.js";
import { type LawSpec, UNIFORM } from "./laws.js";

function checkWeights(given: ArrayLike<number>): number[] {
  if (typeof given !== "object" || !(given?.length >= 2 && given.length <= MAX_ITEMS)) {
    throw new InputError(`weights must be a list of 2 to ${grouped(MAX_ITEMS)} numbers, one for each item.`);
  }
  const weights = Array.from(given);
  const bad = weights.findIndex((weight) => !Number.isFinite(weight) || weight < 0);
  if (bad >= 0) throw new InputError(`Weight ${bad + 1} must be a finite number from 0 up, not ${show(weights[bad])}.`);
  if (!weights.some(Boolean)) throw new InputError("At least one weight must be above 0.");
  return weights;
}

/** The law that the options state. */
export function statedLaw({ weights, derangement, withReplacement, pick, unordered }: Options): LawSpec {
  if (derangement && (weights !== undefined || withReplacement || pick !== undefined || unordered)) {
    throw new InputError(
      "A derangement is a whole order of the items, so it goes with no weights, replacement, pick or unordered.",
    );
  }
  if (derangement) return { id: "derangement", weights: null };
  const checked = weights === undefined ? null : checkWeights(weights);
  if (withReplacement) return { id: "with-replacement", weights: checked };
  return checked ? { id: "weights", weights: checked } : UNIFORM;
}

/** Refuses rows of a shape that the law cannot be applied to. */
export function checkLawFits({ id, weights }: LawSpec, { size, width, unordered }: Shape): void {
  if (weights && weights.length !== size) {
    throw new InputError(
      `There are ${counted(weights.length, "weight")} for ${counted(size, "item")}. Give one for each.`,
    );
  }
  if (id === "weights" && unordered && width > MAX_UNORDERED_WEIGHTED_PICK) {
    throw new InputError(
      `A weighted draw of more than ${MAX_UNORDERED_WEIGHTED_PICK} items can be judged only in the order drawn.`,
    );
  }
  if (id === "derangement" && width !== size) {
    throw new InputError(`A derangement holds all ${grouped(size)} items, and these rows hold ${grouped(width)}.`);
  }
}
