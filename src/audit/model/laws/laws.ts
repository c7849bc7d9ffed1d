import { derangement } from "./derangement.js";
import type { Law, UnevenLaw } from "./law.js";
import { uniform } from "./uniform.js";
import { weighted } from "./weighted.js";
import { withReplacement } from "./with-replacement.js";

const UNEVEN_LAWS = {
  weights: (weights) => weighted(weights as number[]),
  derangement: () => derangement,
  "with-replacement": withReplacement,
} satisfies Record<string, (weights: number[] | null) => UnevenLaw>;

/** A law as plain data, so that it can cross between processes. */
export interface LawSpec {
  id: "uniform" | keyof typeof UNEVEN_LAWS;
  /** One for each item, in the original order. */
  weights: number[] | null;
}

export const UNIFORM: LawSpec = { id: "uniform", weights: null };

/** A law remembers the tables of chances that it has worked out. */
const made = new WeakMap<LawSpec, UnevenLaw>();

export function unevenLawOf(spec: LawSpec): UnevenLaw | null {
  if (spec.id === "uniform") return null;
  if (!made.has(spec)) made.set(spec, UNEVEN_LAWS[spec.id](spec.weights));
  return made.get(spec) as UnevenLaw;
}

export const lawOf = (spec: LawSpec): Law => unevenLawOf(spec) ?? uniform;
